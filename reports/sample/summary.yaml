version: 1
seed: 1
cases: 20000
seconds: 4.799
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
    corpus: d0d888110569
    known: e3b0c44298fc
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u15
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
workerMegabytes: 238
functions:
  strncpy:
    cases: 20000
    divergences: 1
    compared: 38134
    failingCases: 9458
    corpusCases: 3
    guidedCases: 1024
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80, with every number up to 6
        cases: 9555
        of: 9555
      - what: every length up to 66 at every alignment modulo 64
        cases: 8576
        of: 8576
    boundaries: {empty: 4755, high byte: 12408, past 256: 37, "past 65,536": 6, NUL inside the bound: 14087, unterminated: 14125, n of 0: 3799, exact fit: 26949, unaligned: 27234, end of memory: 2667}
    passed:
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
  - strncpy-a18dba.yaml
