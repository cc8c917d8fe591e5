version: 1
seed: 1
cases: 20000
seconds: 2.072
complete: true
settings:
  port: ports/faulty/demo.ts
  runs: 20000
  maxLen: 70000
  timeout: 1
  feedback: true
  maxMemory: 512
  digests:
    port: 6a33d2febfd6
    corpus: 49eb2242d097
    known: e3b0c44298fc
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
workerMegabytes: 111
functions:
  strncpy:
    cases: 20000
    divergences: 1
    compared: 38134
    failingCases: 9031
    corpusCases: 3
    guidedCases: 1024
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80, with every number up to 6
        cases: 9555
        of: 9555
      - what: every length up to 66 at every alignment modulo 64
        cases: 8576
        of: 8576
    boundaries: {empty: 4677, high byte: 12316, past 256: 25, "past 65,536": 2, NUL inside the bound: 13516, unterminated: 14675, n of 0: 3923, exact fit: 28276, unaligned: 27143, end of memory: 2988}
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
