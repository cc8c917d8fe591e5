version: 1
seed: 1
cases: 7344
seconds: 11.006
complete: true
shard:
  index: 2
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
workerMegabytes: 93
functions:
  strlen:
    cases: 1344
    divergences: 1
    compared: 2432
    failingCases: 1090
    guidedCases: 1024
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80
        cases: 1088
        of: 1365
      - what: every length up to 64 at every alignment modulo 64
        cases: 0
        of: 4160
    boundaries: {empty: 325, high byte: 1090, past 256: 0, "past 65,536": 0, unaligned: 1284, end of memory: 59}
    neverReached: [past 256, "past 65,536"]
  strncpy:
    cases: 1656
    divergences: 1
    compared: 3568
    failingCases: 1084
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80, with every number up to 6
        cases: 1912
        of: 9555
      - what: every length up to 64 at every alignment modulo 64
        cases: 0
        of: 8320
    boundaries: {empty: 675, high byte: 1546, past 256: 0, "past 65,536": 0, NUL inside the bound: 1644, unterminated: 823, n of 0: 565, exact fit: 2724, unaligned: 1608, end of memory: 176}
    neverReached: [past 256, "past 65,536"]
  strchr:
    cases: 1344
    divergences: 1
    compared: 2432
    failingCases: 751
    guidedCases: 1024
    scope:
      - what: every input of up to 5 units from a, b, NUL and 0x80
        cases: 1088
        of: 5460
      - what: every length up to 64 at every alignment modulo 64
        cases: 0
        of: 4160
    boundaries: {empty: 388, high byte: 821, past 256: 0, "past 65,536": 0, NUL character: 751, character outside a byte: 207, unaligned: 1285, end of memory: 70}
    neverReached: [past 256, "past 65,536"]
  snprintf:
    cases: 1656
    divergences: 1
    compared: 3568
    failingCases: 10
    excused:
      hash-g-drops-zeros: 1
    scope:
      - what: every set of flags on each of d u x o c s f e g a, with and without a width and a precision, on a few values
        cases: 1912
        of: 5712
    boundaries: {size of 0: 126, exact fit: 3309, unaligned: 1280, end of memory: 225, "* argument": 263, precision: 1951, positional: 133, "%n": 63, 64-bit integer: 142, infinity or NaN: 29, negative zero: 10, arguments on the stack: 0}
    neverReached: [arguments on the stack]
  sscanf:
    cases: 1344
    divergences: 2
    compared: 2432
    failingCases: 55
    guidedCases: 1024
    excused:
      scanf-high-literal-sets-errno: 54
      scanf-leaves-nan-payload: 4
      scanf-takes-short-chars: 4
      scanf-takes-unfinished-number: 41
    scope:
      - what: every input of up to 3 bytes from " -0x1.e", for each of d i x f s c [ alone, with %n and with a width
        cases: 1088
        of: 8400
    boundaries: {empty: 36, high byte: 235, past 256: 0, "past 65,536": 0, unaligned: 1196, end of memory: 105, width: 1302, suppressed: 117, scanset: 218, positional: 29}
    neverReached: [past 256, "past 65,536"]
coverage:
  - place: port.mjs:5
    name: strchr
    lines: []
    branches: []
  - place: port.mjs:12
    name: (anonymous)
    lines: []
    branches: []
  - place: port.mjs:17
    name: sscanf
    lines: []
    branches: []
reports:
  - strlen-a98d32.yaml
  - strncpy-c8e6ec.yaml
  - strchr-6d70c9.yaml
  - snprintf-906fc8.yaml
  - sscanf-011723.yaml
  - sscanf-63090f.yaml
