version: 1
function: mktime
kind: return
signature: "mktime: return (wrong): time zone; gives another number"
status: new
summary: "mktime differs from glibc: the port returns 1175400000, where glibc returns 1175403600"
call: mktime(&tm)
given:
  tm: "{.tm_mday = 1, .tm_mon = 3, .tm_year = 107}"
explanation:
  - this case depends on tm.tm_mday, tm.tm_mon, tm.tm_year and tm.tm_isdst
share: {cases: 86, of: 2384}
reproduce: libcdiff replay shard2/mktime-cfb90e.yaml --port port.mjs
prototype: time_t mktime(struct tm *tm)
source:
  file: port.mjs
  line: 23
case:
  function: mktime
  buffers:
    tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x03\0\0\0k\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
  args: [tm]
  zone: America/New_York
glibc:
  values:
    tm.tm_sec: "0"
    tm.tm_min: "0"
    tm.tm_hour: "1"
    tm.tm_mday: "1"
    tm.tm_mon: "3"
    tm.tm_year: "107"
    tm.tm_wday: "0"
    tm.tm_yday: "90"
    tm.tm_isdst: "1"
    tm.tm_gmtoff: "-14400"
  return: 1175403600
  buffers:
    tm: "\0\0\0\0\0\0\0\0\x01\0\0\0\x01\0\0\0\x03\0\0\0k\0\0\0\0\0\0\0Z\0\0\0\x01\0\0\0\0\0\0\0\xc0\xc7\xff\xff\xff\xff\xff\xff\0\0\0\0\0\0\0\0"
port:
  values:
    tm.tm_sec: "0"
    tm.tm_min: "0"
    tm.tm_hour: "0"
    tm.tm_mday: "1"
    tm.tm_mon: "3"
    tm.tm_year: "107"
    tm.tm_wday: "0"
    tm.tm_yday: "90"
    tm.tm_isdst: "1"
    tm.tm_gmtoff: "-14400"
  return: 1175400000
  buffers:
    tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x03\0\0\0k\0\0\0\0\0\0\0Z\0\0\0\x01\0\0\0\0\0\0\0\xc0\xc7\xff\xff\xff\xff\xff\xff\0\0\0\0\0\0\0\0"
minimization:
  steps: 49
  budgetExhausted: false
trigger:
  sort: wrong answer
  symptoms: [gives another number]
  traits:
    - time zone
    - time zone > (America/New_York)
  head: return (wrong)
  mark: new
origin:
  seed: 1
  index: 318
  maxLen: 1048576
  port: port.mjs
  command: libcdiff replay mktime --seed 1 --index 318 --port port.mjs --corpus empty
environment:
  glibc: "2.36"
  glibcBuild: Debian GLIBC 2.36-9+deb12u14
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
  oracle: glibc
