version: 1
seed: 1
cases: 20000
seconds: 1.759
complete: true
settings:
  port: ports/faulty/demo.ts
  runs: 20000
  maxLen: 70000
  timeout: 1
environment:
  glibc: "2.36"
  arch: x64
  cpu: AMD EPYC
  node: 20.20.2
  libcdiff: 0.1.0
workerMegabytes: 95
functions:
  strncpy:
    cases: 20000
    divergences: 1
    failingCases: 4916
    corpusCases: 3
reports:
  - strncpy-c8e6ec.yaml
