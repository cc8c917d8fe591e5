version: 1
seed: 1
cases: 20000
seconds: 2.894
complete: true
settings:
  port: ports/faulty/demo.ts
  runs: 20000
  maxLen: 70000
  timeout: 1
  feedback: true
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
workerMegabytes: 110
functions:
  strncpy:
    cases: 20000
    divergences: 1
    failingCases: 8956
    corpusCases: 3
    guidedCases: 1024
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80, with every number up to 6
        cases: 9555
        of: 9555
      - what: every length up to 66 at every alignment modulo 64
        cases: 8576
        of: 8576
    boundaries: {empty: 4870, high byte: 12792, past 256: 27, "past 65,536": 1, NUL inside the bound: 13562, unterminated: 14729, n of 0: 4125, exact fit: 28681, unaligned: 27424, end of memory: 2490}
coverage:
  - place: ports/faulty/strncpy-no-padding.ts:5
    name: strncpy
    lines: []
    branches: []
  - place: ports/string/length.ts:11
    name: strnlen
    lines: []
    branches: []
  - place: ports/string/memory.ts:8
    name: memmove
    lines: []
    branches: []
  - place: ports/string/memory.ts:20
    name: memcpy
    lines: []
    branches: []
reports:
  - strncpy-c8e6ec.yaml
