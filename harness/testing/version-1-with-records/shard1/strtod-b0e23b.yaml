version: 1
function: strtod
kind: return
signature: "strtod: return (wrong): inf; gives NaN"
status: new
summary: "strtod differs from glibc: the port returns NAN, where glibc returns INFINITY"
call: strtod("inf", NULL)
javascript:
  call: parseFloat("inf")
  gave: NaN
  expected: Infinity
  exported: true
explanation:
  - fails for any alignment
share: {cases: 23, of: 1616}
reproduce: libcdiff replay shard1/strtod-b0e23b.yaml --port port.mjs
prototype: double strtod(const char *s, char **end)
source:
  file: port.mjs
  line: 21
case:
  function: strtod
  buffers:
    s: "inf\0"
  args: [s, null]
glibc:
  return: .inf
port:
  return: .nan
secondOpinion:
  library: musl
  version: 1.2.3
  agreesWith: glibc
minimization:
  steps: 60
  budgetExhausted: false
trigger:
  sort: NaN
  symptoms: [gives NaN]
  traits:
    - inf
  head: return (wrong)
  mark: new
origin:
  seed: 1
  index: 44
  maxLen: 1048576
  port: port.mjs
  command: libcdiff replay strtod --seed 1 --index 44 --port port.mjs --corpus empty
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
