version: 1
function: strlen
kind: throw
signature: "strlen: throw (RangeError): high byte, when /[\\x80-\\xff]/.test(s)"
status: new
summary: "strlen differs from glibc: the port throws RangeError: not ASCII"
call: strlen("\x80")
javascript:
  call: strlen("\u0080")
  exported: false
explanation:
  - only when the length of s >= 1
  - this case fails while s[0] is 0x80 to 0xff
  - fails for any alignment
  - only failing cases reach port.mjs:14
share: {cases: 1070, of: 2384}
reproduce: libcdiff replay shard1/strlen-cca98b.yaml --port port.mjs
prototype: size_t strlen(const char *s)
source:
  file: port.mjs
  line: 13
case:
  function: strlen
  buffers:
    s: "\x80\0"
  args: [s]
glibc:
  return: 1
port:
  failure: "throws RangeError: not ASCII"
secondOpinion:
  library: musl
  version: 1.2.3
  agreesWith: glibc
minimization:
  steps: 146
  budgetExhausted: false
trigger:
  sort: throw (RangeError)
  symptoms: []
  traits:
    - high byte
  head: throw (RangeError)
  branch: when /[\x80-\xff]/.test(s)
  mark: new
origin:
  seed: 1
  index: 72
  maxLen: 1048576
  port: port.mjs
  command: libcdiff replay strlen --seed 1 --index 72 --port port.mjs --corpus empty
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
