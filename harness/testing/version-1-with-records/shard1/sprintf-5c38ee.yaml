version: 1
function: sprintf
kind: return
signature: "sprintf: result: float, negative, zero; adds digits, lacks a point"
status: new
summary: "sprintf differs from glibc: the port returns 18, where glibc returns 9"
call: sprintf(dst, "%f", -0.0)
explanation:
  - this case passes if argument 3 is 0.0, 1.0, -1.0 or 0.1
  - fails for any alignment
share: {cases: 49, of: 2384}
examples:
  - call: sprintf(dst, "%.1a", -0.0)
    summary: "sprintf differs from glibc: the port returns 10, where glibc returns 9"
  - call: sprintf(dst, "%.1e", -0.0)
    summary: "sprintf differs from glibc: the port writes 0x31 to dst[1], where glibc writes 0x30"
  - call: sprintf(dst, "%.1g", -0.0)
    summary: "sprintf differs from glibc: the port returns 6, where glibc returns 2"
  - call: sprintf(dst, "%.6faa", -0.0)
    summary: "sprintf differs from glibc: the port returns 20, where glibc returns 11"
reproduce: libcdiff replay shard1/sprintf-5c38ee.yaml --port port.mjs
prototype: int sprintf(char *dst, const char *format, ...)
source:
  file: port.mjs
  line: 18
case:
  function: sprintf
  buffers:
    dst: "##########"
    format: "%f\0"
  args: [dst, format, -0.0]
glibc:
  return: 9
  buffers:
    dst: "-0.000000\0"
port:
  return: 18
  buffers:
    dst: "-100000000"
  stray: writes 0x30 to dst[10], past the end of the buffer
secondOpinion:
  library: musl
  version: 1.2.3
  agreesWith: glibc
minimization:
  steps: 116
  budgetExhausted: false
trigger:
  sort: wrong answer
  symptoms: [adds digits, lacks a point]
  traits:
    - float
    - negative
    - prints as 0
    - prints as 0 > zero
  head: result
  mark: new
origin:
  seed: 1
  index: 103
  maxLen: 1048576
  port: port.mjs
  command: libcdiff replay sprintf --seed 1 --index 103 --port port.mjs --corpus empty
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
