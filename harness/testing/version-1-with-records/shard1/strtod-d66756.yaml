version: 1
function: strtod
kind: return
signature: "strtod: return (wrong): 0x; gives 0"
status: new
summary: "strtod differs from glibc: the port returns 0.0, where glibc returns 10.0"
call: strtod("0xa", NULL)
javascript:
  call: parseFloat("0xa")
  gave: "0"
  expected: "10"
  exported: true
explanation:
  - fails for any alignment
share: {cases: 140, of: 1616}
reproduce: libcdiff replay shard1/strtod-d66756.yaml --port port.mjs
prototype: double strtod(const char *s, char **end)
source:
  file: port.mjs
  line: 21
case:
  function: strtod
  buffers:
    s: "0xa\0"
  args: [s, null]
glibc:
  return: 10.0
port:
  return: 0.0
secondOpinion:
  library: musl
  version: 1.2.3
  agreesWith: glibc
minimization:
  steps: 124
  budgetExhausted: false
trigger:
  sort: wrong answer
  symptoms: [gives 0]
  traits:
    - 0x
  head: return (wrong)
  mark: new
origin:
  seed: 1
  index: 1
  maxLen: 1048576
  port: port.mjs
  command: libcdiff replay strtod --seed 1 --index 1 --port port.mjs --corpus empty
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
