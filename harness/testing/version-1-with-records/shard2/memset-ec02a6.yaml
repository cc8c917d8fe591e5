version: 1
function: memset
kind: memory
signature: "memset: memory (unwritten)"
status: new
summary: "memset differs from glibc: the port leaves dst[0] unwritten, where glibc writes 0x61"
call: memset(dst, 'a', 1)
firstDifference:
  buffer: dst
  offset: 0
explanation:
  - only when n >= 1
  - fails for any c
  - fails for any alignment
share: {cases: 2187, of: 2384}
reproduce: libcdiff replay shard2/memset-ec02a6.yaml --port port.mjs
prototype: void *memset(void *dst, int c, size_t n)
source:
  file: port.mjs
  line: 6
case:
  function: memset
  buffers:
    dst: "#"
  args: [dst, 97, 1]
glibc:
  return: dst
  buffers:
    dst: "a"
port:
  return: dst
  buffers:
    dst: "#"
  stray: writes 0x61 to dst[1], past the end of the buffer
secondOpinion:
  library: musl
  version: 1.2.3
  agreesWith: glibc
minimization:
  steps: 5
  budgetExhausted: false
trigger:
  sort: wrong memory
  symptoms: [memory (unwritten)]
  traits: []
  head: memory (unwritten)
  mark: new
origin:
  seed: 1
  index: 64
  maxLen: 1048576
  port: port.mjs
  command: libcdiff replay memset --seed 1 --index 64 --port port.mjs --corpus empty
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
