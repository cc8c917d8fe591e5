version: 1
function: strtod
kind: return
signature: "strtod: return (wrong): no number; gives NaN"
status: new
summary: "strtod differs from glibc: the port returns NAN, where glibc returns 0.0"
call: strtod("", NULL)
javascript:
  call: parseFloat("")
  gave: NaN
  expected: "0"
  exported: true
explanation:
  - fails for any alignment
share: {cases: 611, of: 1616}
reproduce: libcdiff replay shard1/strtod-c196b9.yaml --port port.mjs
prototype: double strtod(const char *s, char **end)
source:
  file: port.mjs
  line: 21
case:
  function: strtod
  buffers:
    s: "\0"
  args: [s, null]
glibc:
  return: 0.0
port:
  return: .nan
secondOpinion:
  library: musl
  version: 1.2.3
  agreesWith: glibc
minimization:
  steps: 4
  budgetExhausted: false
trigger:
  sort: NaN
  symptoms: [gives NaN]
  traits:
    - no number
  head: return (wrong)
  mark: new
origin:
  seed: 1
  index: 16
  maxLen: 1048576
  port: port.mjs
  command: libcdiff replay strtod --seed 1 --index 16 --port port.mjs --corpus empty
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
