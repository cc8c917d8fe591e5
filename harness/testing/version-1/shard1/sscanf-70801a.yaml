version: 1
function: sscanf
kind: return
signature: "sscanf: result: empty input, text in format"
status: new
summary: "sscanf differs from a mended glibc: the port returns 0, where a mended glibc returns -1"
call: sscanf("", "\xaf")
explanation:
  - any alignment works
reproduce: libcdiff replay shard1/sscanf-70801a.yaml --port port.mjs
prototype: int sscanf(char *s, char *format, ...)
source:
  file: port.mjs
  line: 17
case:
  function: sscanf
  buffers:
    s: "\0"
    format: "\xaf\0"
  args: [s, format]
glibc:
  return: -1
  errno: EILSEQ
port:
  return: 0
defect:
  names:
    - scanf-high-literal-sets-errno
  right:
    return: -1
minimization:
  steps: 7
  budgetExhausted: false
origin:
  seed: 1
  index: 2162
  maxLen: 64
  port: port.mjs
  command: libcdiff replay sscanf --seed 1 --index 2162 --port port.mjs --max-len 64 --corpus empty
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
