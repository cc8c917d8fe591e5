version: 1
function: sscanf
kind: return
signature: "sscanf: result: %d, empty input"
status: new
summary: "sscanf differs from glibc: the port returns 0, where glibc returns -1"
call: sscanf("", "%d", out2)
explanation:
  - any alignment works
reproduce: libcdiff replay shard2/sscanf-63090f.yaml --port port.mjs
prototype: int sscanf(char *s, char *format, ...)
source:
  file: port.mjs
  line: 17
case:
  function: sscanf
  buffers:
    s: "\0"
    format: "%d\0"
    out2: "####"
  args: [s, format, out2]
glibc:
  return: -1
port:
  return: 0
minimization:
  steps: 13
  budgetExhausted: false
origin:
  seed: 1
  index: 376
  maxLen: 64
  port: port.mjs
  command: libcdiff replay sscanf --seed 1 --index 376 --port port.mjs --max-len 64 --corpus empty
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
