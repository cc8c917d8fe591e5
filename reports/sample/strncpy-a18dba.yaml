version: 1
function: strncpy
kind: memory
signature: "strncpy: memory (unwritten): n past the end"
status: new
summary: "strncpy differs from glibc: the port leaves dst[1] unwritten, where glibc writes 0x00"
call: strncpy(dst, "", 2)
firstDifference:
  buffer: dst
  offset: 1
explanation:
  - only when n >= the length of src + 2
  - fails for any alignment
share: {cases: 9317, of: 38134}
reproduce: libcdiff replay reports/sample/strncpy-a18dba.yaml --port ports/faulty/demo.ts
prototype: char *strncpy(char *dst, const char *src, size_t n)
source:
  file: ports/faulty/strncpy-no-padding.ts
  line: 6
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
secondOpinion:
  library: musl
  version: 1.2.3
  agreesWith: glibc
minimization:
  steps: 37
  budgetExhausted: false
trigger:
  sort: wrong memory
  symptoms: [memory (unwritten)]
  traits:
    - n past the end
  head: memory (unwritten)
  mark: new
origin:
  seed: 1
  index: 0
  maxLen: 1048576
  port: ports/faulty/demo.ts
  command: libcdiff replay strncpy --seed 1 --index 0 --port ports/faulty/demo.ts
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
