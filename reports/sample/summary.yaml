version: 1
verdict: failed
seed: 1
compared: 38134
cases: 20000
seconds: 3.593
complete: true
settings:
  port: ports/faulty/demo.ts
  runs: 20000
  maxLen: 1048576
  timeout: 1
  feedback: true
  maxMemory: 512
  digests:
    port: 6a33d2febfd6
    corpus: 1b61c0a5c154
    known: e3b0c44298fc
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
workerMegabytes: 235
leftOut:
  notNamed: [memmove, strcmp, strchr]
functions:
  strncpy:
    cases: 20000
    divergences: 1
    compared: 38134
    failingCases: 9317
    corpusCases: 3
    guidedCases: 1024
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80, with every number up to 6
        cases: 9555
        of: 9555
      - what: every length up to 66 at every alignment modulo 64
        cases: 8576
        of: 8576
    boundaries: {empty: 4780, high byte: 12310, past 256: 38, "past 65,536": 6, NUL inside the bound: 13947, unterminated: 14229, n of 0: 3843, exact fit: 27027, unaligned: 27338, end of memory: 2553}
    results:
      returned: {a pointer: 38131}
      errors: 0
    passed:
      maxLen: 1048576
      harms: []
      corpus: 328300d1500a854e
      sample:
        cases: 2048
        digest: ac3fed557e71
        bits: BcGxSsNQFAbgN/AVOvkM4lD6KH0Ep1JKrGd07OYaxLFgcbFgSc4YcLCDIJY2uboYSomXIukhuTnn9/tKwdv0iMeIYcIo0i0mMDrT6vW6b3iQl99NFe6U1+TNWnrnmiIEBGdhkZZ1CAp6goT6aiWHeqRbg0G0OYHBLlW+2MVz43HeQQEKgzFsOERC2soBu4IVlRsIZ/dd9kmy3M/ybs+9Y6aCL7Ppt8N5E0gLtGiWlazLvvctux786WcS5htLEhExH5FX49jEaSlgzPCcj0IbGxkRgDzcLmRlUt58FI1r+e/SF6B/
      scope:
        cases: 18131
        digest: 576ed303f1f7
        bits: az6cWFBhw9d//PEHCR625uOPP/yokZt//vlHSxm+9vPPP/5E4UnysDUfTDCQgFBoKv/a7b///nO1jVw/kPqNwrOW4Ws//LDAAkL9wKOSeH3SKG4hnsJnO153/q//////9/81dvNBFAqv3kau//jjjxUQ6gcelcTrs0dxC/EUPttp4c6h4j95MtPLUKHoHe/0T5+jYBSMglFAHGAHAA==
coverage:
  - place: ports/faulty/strncpy-no-padding.ts:6
    name: strncpy
    lines: []
    branches: []
  - place: ports/string/find.ts:6
    name: memchr
    entered: false
    lines: []
    branches: []
  - place: ports/string/find.ts:16
    name: memrchr
    entered: false
    lines: []
    branches: []
  - place: ports/string/find.ts:25
    name: rawmemchr
    entered: false
    lines: []
    branches: []
  - place: ports/string/find.ts:30
    name: strchrnul
    entered: false
    lines: []
    branches: []
  - place: ports/string/find.ts:44
    name: strrchr
    entered: false
    lines: []
    branches: []
  - place: ports/string/length.ts:4
    name: strlen
    entered: false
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
  - place: ports/string/memory.ts:25
    name: mempcpy
    entered: false
    lines: []
    branches: []
  - place: ports/string/memory.ts:33
    name: memccpy
    entered: false
    lines: []
    branches: []
  - place: ports/string/memory.ts:41
    name: memset
    entered: false
    lines: []
    branches: []
  - place: ports/string/memory.ts:51
    name: explicit_bzero
    entered: false
    lines: []
    branches: []
  - place: ports/string/memory.ts:56
    name: memfrob
    entered: false
    lines: []
    branches: []
reports:
  - strncpy-a18dba.yaml
