version: 1
seed: 1
cases: 6704
seconds: 4.822
complete: true
shard:
  index: 1
  of: 2
settings:
  port: port.mjs
  runs: 2000
  maxLen: 1048576
  timeout: 1
  corpus: empty
  feedback: true
  maxMemory: 512
  digests:
    port: bad4dfebef15
    corpus: e3b0c44298fc
    known: e3b0c44298fc
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
workerMegabytes: 129
notes:
  - "The port was fuzzed without feedback, since it cannot be instrumented: its code is built in, or lies in too large a package."
functions:
  memset:
    cases: 704
    divergences: 1
    compared: 1616
    failingCases: 1509
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80, with every number up to 6
        cases: 16
        of: 28
      - what: every length up to 66 at every alignment modulo 64
        cases: 896
        of: 4288
    boundaries: {n of 0: 103, NUL character: 98, character outside a byte: 240, exact fit: 1250, unaligned: 1556, end of memory: 48}
    passed:
      corpus: ""
      sample:
        cases: 2000
        digest: b81b5eddebea
        bits: PY8hFgIxDER/QsTKCgQC0QWze4vU8DgGR6lAIHskjgZNKRHzXiaTyQRwHCB32DqmZmTsKNw9eDcQL28bLQ84nbs8AQoXZZQkuAFPqNXkS1UcQSghv2IliQytZtx/i90pQ2z8OZwlk8LcJMMBjZORtpo1YVWWKddV2XjRojOdX6VuXGfePgL2Dw==
      scope:
        cases: 2000
        digest: f147cce51ef7
        bits: a3RQ+PAfAvgZRhQAAA==
  strlen:
    cases: 1296
    divergences: 1
    compared: 2384
    failingCases: 1070
    guidedCases: 976
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80
        cases: 1088
        of: 1365
      - what: every length up to 66 at every alignment modulo 64
        cases: 0
        of: 4288
    boundaries: {empty: 308, high byte: 1070, past 256: 5, "past 65,536": 0, unaligned: 1244, end of memory: 90}
    neverReached: ["past 65,536"]
    passed:
      corpus: ""
      sample:
        cases: 2000
        digest: 0a480a6f779f
        bits: AfoABf+72xGl+Pz26ZAnaHOsc9P6t7G/+L26N799f/7X3/e8+aN4/Mse2P3P52r9N/mGJ0Nu9l9dtS7L187+1HP3m3M+93ault+nrOKug9ttv97teM+1zX/fj7PaPbSF9/uzr5zURb9/vm1vZO2eMZ4pT4b/9DU8H7YLvYMu+/O/f5v3KxAm3ri/Hf030vHUN/pbhrdfT7d67XbvX72H3y7vfBf1+BzOOplu7ny9auqM36q34q/eWbZRFSJ9ZdZreUdZpMPL9H78r23v7D23uc6/v6f/65udmX99fesXFurfTI57l1/19YJ25nMdj/m/21q3f8/X5/F69I32vLms
      scope:
        cases: 2000
        digest: 81588fedec18
        bits: e//uIQj+l2d4gE7/hwB5BgigWP4/fgBThwsQ0k8qAAA=
  strncpy:
    cases: 704
    divergences: 1
    compared: 1616
    failingCases: 664
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80, with every number up to 6
        cases: 912
        of: 9555
      - what: every length up to 66 at every alignment modulo 64
        cases: 0
        of: 8576
    boundaries: {empty: 627, high byte: 506, past 256: 1, "past 65,536": 0, NUL inside the bound: 941, unterminated: 265, n of 0: 259, exact fit: 1249, unaligned: 690, end of memory: 48}
    neverReached: ["past 65,536"]
    passed:
      corpus: ""
      sample:
        cases: 2000
        digest: 6766e398a8ff
        bits: BcGxSsNQFAbgN/AVOvkMTqWP0kdwKqXEekbHbq5BHAsWFwuW5owBBzsIYmmTq4uhlHjpkB5yb875/b5K8D494SlhmDDKbIcJjC60frvpGx7l9W9bx3vlDXmzQB/cUIKI6CwusqqJUUHPkNhcr+TYjHRnMIi2ZzDYZcpX+3RuPC46KEBxMIYNh1iTBjliX7KidgPh/KHLv0iWh1nRHbh3ylXwbTb9cbhsI2mJgHZZy6bqex/Y9eDPv5M439p6LSLmE/JqnJo4rQSMGV6KUQypkREBKOLdQlYm1e1n2brA/w==
      scope:
        cases: 2000
        digest: bad8b6cf37ff
        bits: az6cWFBhw9d//PEHCR625uOPP/yokZt//vlHSxm+9vPPP/5E4UnysDUfTDCQgFBoKv/a7b///nO1jVw/kPqNwrOW4Ws//LDAAkL9wKOSeH3SKG4hnoKZAgA=
  isdigit:
    cases: 1296
    divergences: 0
    compared: 1360
    guidedCases: 976
    scope:
      - what: every argument
        cases: 64
        of: 257
    boundaries: {EOF: 85, high byte: 644}
  strtod:
    cases: 704
    divergences: 3
    compared: 1616
    failingCases: 774
    scope:
      - what: every text of up to 4 bytes from " -0x1.ep+"
        cases: 912
        of: 7381
    boundaries: {empty: 10, high byte: 31, past 256: 76, "past 65,536": 0, unaligned: 605, end of memory: 40, leading space: 411, minus sign: 715, no digit: 66, 0x prefix: 166, infinity or NaN: 34, past 17 digits: 217, exponent of 3 digits: 104, unfinished exponent: 72}
    neverReached: ["past 65,536"]
    notCompared:
      - errno
      - endPointer
    passed:
      corpus: ""
      sample:
        cases: 2000
        digest: bcea553bf927
        bits: BcGxSsNAGADgZ/AFfBHFPIBoBhcV9UbBIEFEixy5TD5CURTj1gxSToTiUNLbHBQJWKGVYG+ojWBIg7TpmR73/36fE38Ng16cu284qxAy1GdPIfbxxlgFvH8T2kX7t4j2O5+HMHR1stP2e9i0Di7G5qq2+5BPX/QHIu38YEAxcRtoJEE0aWs0iCPidx3PY7rt3/HFc8ikEKvXIkVm6J4dKDMyZu1eq5M/Xj1uGoCEXE77gtmi5MYiannih8+xi1CE84U4GavaUevUU3JWoUAsm75UkVyndXxFYRpLNpE8F4Ap8iLRBcwps0hVboHKQDsritTV7QbAMZ/ksD1g/w==
      scope:
        cases: 2000
        digest: e765afcbea38
        bits: dY+xDcIwFAUvoohEQ0OfNkxhjxCJARjFZhNvwAhYTGI2SEmB/IgJThpy5ZP+6X4/hLGLbg9DsE/jdYQA0aETkCTdVDBUvBbg3Y4dm6RZiL0+ZqFt8CKfpy1Kunwtbj1Y1Q2vQzLb6lr4j1J4z7/CSl7UO8rLHw==
  sprintf:
    cases: 1296
    divergences: 1
    compared: 2384
    failingCases: 49
    guidedCases: 976
    scope:
      - what: every set of flags on each of d u x o c s f e g a, with and without a width and a precision, on a few values
        cases: 1088
        of: 5712
    boundaries: {unaligned: 922, end of memory: 303, "* argument": 467, precision: 1395, positional: 48, several conversions: 770, field of 3 digits or more: 111, position of two digits: 5, "%n": 27, 64-bit integer: 87, infinity or NaN: 30, negative zero: 73, arguments on the stack: 6}
    passed:
      corpus: ""
      sample:
        cases: 2000
        digest: 9d68658730c3
        bits: +/8fCfz5/3//f+wAWfw7jPEbTVE9hPqHrhkh8B1dCgreY5H5i0MtNvAbbAYCYPPGflQrAA==
      scope:
        cases: 2000
        digest: e5f045a831d8
        bits: +/9/pAIA
  mktime:
    cases: 704
    divergences: 1
    compared: 1520
    failingCases: 45
    scope:
      - what: every day from -1 to 32 of every month from -1 to 12, in 1900, 1970, 2000 and 2001
        cases: 816
        of: 1904
    boundaries: {unaligned: 541, end of memory: 81, a field out of range: 108, before the year 100: 85}
    passed:
      corpus: ""
      sample:
        cases: 2000
        digest: f501cde54119
        bits: ZcG/SsNAAAdg8AVc3PMCgoOoQ4WuTs5SkQ4iDhVEitQQznuGUroobcZuZgqlhCTQRVCaUAT/leYUFZEjPTDas4mXnw/g9wEAWNCdRzqoGRpoUkJiUKHEssBINCXDTQSriHJ6taFe6zzsbOaU7BK9UchI2fCA/dHTUlTFNduLs69c2sLzpPMd2R3f8QlkIaVJBaVIrOsYshXXiwNb5zjkIe82uNneAhs/kFMjzxy3rX3SHys+PngUc0pmvVqrf1thzTrbRmhJfPxOW+rl7D3Q6F2+eu6azztHHh/M/Au3mgu8rQ3DE1N1SW+xOLkXlzCFmvSnC3Q2xn9/
      scope:
        cases: 1904
        digest: c11f0c99965d
        bits: +/9/JAEA
coverage:
  - place: port.mjs:13
    name: (anonymous)
    lines: []
    branches: []
  - place: port.mjs:18
    name: sprintf
    lines: []
    branches: []
reports:
  - memset-ec02a6.yaml
  - strlen-cca98b.yaml
  - strncpy-a18dba.yaml
  - strtod-c196b9.yaml
  - strtod-d66756.yaml
  - mktime-cfb90e.yaml
  - sprintf-5c38ee.yaml
  - strtod-b0e23b.yaml
