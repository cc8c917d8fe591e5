version: 1
function: sprintf
kind: return
signature: "sprintf: result: float, negative, zero, width; adds digits, lacks spaces"
status: new
summary: "sprintf differs from glibc: the port returns 18, where glibc returns 11"
call: sprintf(dst, "%11f", -0.0)
explanation:
  - this case passes if argument 3 is 0.0, 1.0, -1.0 or 0.1
  - fails for any alignment
share: {cases: 2, of: 1616}
reproduce: libcdiff replay shard2/sprintf-2bcc13.yaml --port port.mjs
prototype: int sprintf(char *dst, const char *format, ...)
source:
  file: port.mjs
  line: 18
case:
  function: sprintf
  buffers:
    dst: "############"
    format: "%11f\0"
  args: [dst, format, -0.0]
glibc:
  return: 11
  buffers:
    dst: "  -0.000000\0"
port:
  return: 18
  buffers:
    dst: "-1000000000."
  stray: writes 0x30 to dst[12], past the end of the buffer
secondOpinion:
  library: musl
  version: 1.2.3
  agreesWith: glibc
minimization:
  steps: 247
  budgetExhausted: false
trigger:
  sort: wrong answer
  symptoms: [adds digits, lacks spaces]
  traits:
    - float
    - negative
    - prints as 0
    - prints as 0 > zero
    - width
  head: result
  mark: new
origin:
  seed: 1
  index: 570
  maxLen: 1048576
  port: port.mjs
  command: libcdiff replay sprintf --seed 1 --index 570 --port port.mjs --corpus empty
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
