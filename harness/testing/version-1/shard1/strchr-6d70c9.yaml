version: 1
function: strchr
kind: return
signature: "strchr: return (NULL): NUL, empty, when (c & 0xff) === 0"
status: new
summary: "strchr differs from glibc: the port returns NULL, where glibc returns s"
call: strchr("", 0)
explanation:
  - only when c is 0x00
  - any length of s works
  - any alignment works
  - only failing cases reach port.mjs:5
reproduce: libcdiff replay shard1/strchr-6d70c9.yaml --port port.mjs
prototype: void *strchr(char *s, int c)
source:
  file: port.mjs
  line: 5
case:
  function: strchr
  buffers:
    s: "\0"
  args: [s, 0]
glibc:
  return: s
port:
  return: null
minimization:
  steps: 3
  budgetExhausted: false
origin:
  seed: 1
  index: 640
  maxLen: 64
  port: port.mjs
  command: libcdiff replay strchr --seed 1 --index 640 --port port.mjs --max-len 64 --corpus empty
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
