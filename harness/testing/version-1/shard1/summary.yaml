version: 1
seed: 1
cases: 7656
seconds: 8.916
complete: true
shard:
  index: 1
  of: 2
settings:
  port: port.mjs
  runs: 3000
  maxLen: 64
  timeout: 1
  corpus: empty
  feedback: true
  maxMemory: 512
  digests:
    port: b86245b0b123
    corpus: e3b0c44298fc
    known: e3b0c44298fc
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
workerMegabytes: 96
functions:
  strlen:
    cases: 1656
    divergences: 1
    compared: 3568
    failingCases: 900
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80
        cases: 277
        of: 1365
      - what: every length up to 64 at every alignment modulo 64
        cases: 1635
        of: 4160
    boundaries: {empty: 229, high byte: 900, past 256: 0, "past 65,536": 0, unaligned: 3223, end of memory: 296}
    neverReached: [past 256, "past 65,536"]
  strncpy:
    cases: 1344
    divergences: 1
    compared: 2432
    failingCases: 664
    guidedCases: 1024
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80, with every number up to 6
        cases: 1088
        of: 9555
      - what: every length up to 64 at every alignment modulo 64
        cases: 0
        of: 8320
    boundaries: {empty: 167, high byte: 800, past 256: 0, "past 65,536": 0, NUL inside the bound: 1010, unterminated: 988, n of 0: 238, exact fit: 2071, unaligned: 700, end of memory: 884}
    neverReached: [past 256, "past 65,536"]
  strchr:
    cases: 1656
    divergences: 1
    compared: 3568
    failingCases: 702
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80
        cases: 1912
        of: 5460
      - what: every length up to 64 at every alignment modulo 64
        cases: 0
        of: 4160
    boundaries: {empty: 248, high byte: 1668, past 256: 0, "past 65,536": 0, NUL character: 702, character outside a byte: 336, unaligned: 1614, end of memory: 120}
    neverReached: [past 256, "past 65,536"]
  snprintf:
    cases: 1344
    divergences: 1
    compared: 2432
    failingCases: 116
    guidedCases: 1024
    scope:
      - what: every set of flags on each of d u x o c s f e g a, with and without a width and a precision, on a few values
        cases: 1088
        of: 5712
    boundaries: {size of 0: 60, exact fit: 2135, unaligned: 903, end of memory: 84, "* argument": 415, precision: 1598, positional: 274, "%n": 49, 64-bit integer: 155, infinity or NaN: 165, negative zero: 124, arguments on the stack: 0}
    neverReached: [arguments on the stack]
  sscanf:
    cases: 1656
    divergences: 3
    compared: 3568
    failingCases: 55
    excused:
      scanf-clears-errno: 9
      scanf-high-literal-sets-errno: 51
      scanf-leaves-nan-payload: 6
      scanf-takes-hex-point: 1
      scanf-takes-short-chars: 9
      scanf-takes-unfinished-number: 70
    scope:
      - what: every input of up to 3 bytes from " -0x1.e", for each of d i x f s c [ alone, with %n and with a width
        cases: 1912
        of: 8400
    boundaries: {empty: 100, high byte: 479, past 256: 0, "past 65,536": 0, unaligned: 1410, end of memory: 224, width: 1177, suppressed: 289, scanset: 505, positional: 68}
    neverReached: [past 256, "past 65,536"]
coverage:
  - place: port.mjs:7
    name: strncpy
    lines: []
    branches: []
  - place: port.mjs:19
    name: snprintf
    lines: []
    branches: []
reports:
  - strlen-a98d32.yaml
  - strncpy-c8e6ec.yaml
  - strchr-6d70c9.yaml
  - snprintf-906fc8.yaml
  - sscanf-70801a.yaml
  - sscanf-011723.yaml
  - sscanf-63090f.yaml
