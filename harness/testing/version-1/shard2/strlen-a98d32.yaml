version: 1
function: strlen
kind: throw
signature: "strlen: throw (throws RangeError: not ASCII): high byte, when /[\\x80-\\xff]/.test(s)"
status: new
summary: "strlen differs from glibc: the port throws RangeError: not ASCII"
call: strlen("\x80")
explanation:
  - only when the length of s >= 1
  - only when s[0] is 0x80 to 0xff
  - any alignment works
  - only failing cases reach port.mjs:13
reproduce: libcdiff replay shard2/strlen-a98d32.yaml --port port.mjs
prototype: size_t strlen(char *s)
source:
  file: port.mjs
  line: 12
case:
  function: strlen
  buffers:
    s: "\x80\0"
  args: [s]
glibc:
  return: 1
port:
  failure: "throws RangeError: not ASCII"
minimization:
  steps: 141
  budgetExhausted: false
origin:
  seed: 1
  index: 74
  maxLen: 64
  port: port.mjs
  command: libcdiff replay strlen --seed 1 --index 74 --port port.mjs --max-len 64 --corpus empty
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
