version: 1
function: strncpy
kind: memory
signature: "strncpy: memory (unwritten): empty"
status: new
summary: "strncpy differs from glibc: the port leaves dst[1] unwritten, where glibc writes 0x00"
call: strncpy(dst, "", 2)
firstDifference:
  buffer: dst
  offset: 1
explanation:
  - only when n >= 2
  - only when the length of src is 0
  - any alignment works
reproduce: libcdiff replay shard1/strncpy-c8e6ec.yaml --port port.mjs
prototype: void *strncpy(char *dst, char *src, size_t n)
source:
  file: port.mjs
  line: 7
case:
  function: strncpy
  buffers:
    dst: "##"
    src: "\0"
  args: [dst, src, 2]
glibc:
  return: dst
  buffers:
    dst: "\0\0"
port:
  return: dst
  buffers:
    dst: "\0#"
minimization:
  steps: 22
  budgetExhausted: false
origin:
  seed: 1
  index: 68
  maxLen: 64
  port: port.mjs
  command: libcdiff replay strncpy --seed 1 --index 68 --port port.mjs --max-len 64 --corpus empty
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
