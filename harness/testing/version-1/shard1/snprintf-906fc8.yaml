version: 1
function: snprintf
kind: return
signature: "snprintf: result: %f, -0"
status: new
summary: "snprintf differs from glibc: the port returns 8, where glibc returns 9"
call: snprintf(dst, 10, "%f", -0.0)
explanation:
  - any size works
  - "argument 4 matters: it does not fail with 0.0, 1.0, -1.0 or 0.1"
  - any alignment works
reproduce: libcdiff replay shard1/snprintf-906fc8.yaml --port port.mjs
prototype: int snprintf(char *dst, size_t size, char *format, ...)
source:
  file: port.mjs
  line: 19
case:
  function: snprintf
  buffers:
    dst: "##########"
    format: "%f\0"
  args: [dst, 10, format, -0.0]
glibc:
  return: 9
  buffers:
    dst: "-0.000000\0"
port:
  return: 8
  buffers:
    dst: "0.000000\0#"
minimization:
  steps: 167
  budgetExhausted: false
origin:
  seed: 1
  index: 350
  maxLen: 64
  port: port.mjs
  command: libcdiff replay snprintf --seed 1 --index 350 --port port.mjs --max-len 64 --corpus empty
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
