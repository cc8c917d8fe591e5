# Divergences that are accepted, and do not fail a run.
version: 1
known:
  - signature: "memset: memory (unwritten)"
    reason: kept as it is
    call: memset(dst, 'a', 1)
    case:
      function: memset
      buffers:
        dst: "#"
      args: [dst, 97, 1]
    trigger:
      sort: wrong memory
      symptoms: [memory (unwritten)]
      traits: []
  - signature: "strlen: throw (RangeError): high byte, when /[\\x80-\\xff]/.test(s)"
    reason: kept as it is
    call: strlen("\x80")
    case:
      function: strlen
      buffers:
        s: "\x80\0"
      args: [s]
    trigger:
      sort: throw (RangeError)
      symptoms: []
      traits:
        - high byte
  - signature: "strtod: return (wrong): no number; gives NaN"
    reason: kept as it is
    call: strtod("", NULL)
    case:
      function: strtod
      buffers:
        s: "\0"
      args: [s, null]
    trigger:
      sort: NaN
      symptoms: [gives NaN]
      traits:
        - no number
  - signature: "strncpy: memory (unwritten): n past the end"
    reason: kept as it is
    call: strncpy(dst, "", 2)
    case:
      function: strncpy
      buffers:
        dst: "##"
        src: "\0"
      args: [dst, src, 2]
    trigger:
      sort: wrong memory
      symptoms: [memory (unwritten)]
      traits:
        - n past the end
  - signature: "strtod: return (wrong): 0x; gives 0"
    reason: kept as it is
    call: strtod("0xa", NULL)
    case:
      function: strtod
      buffers:
        s: "0xa\0"
      args: [s, null]
    trigger:
      sort: wrong answer
      symptoms: [gives 0]
      traits:
        - 0x
  - signature: "mktime: return (wrong): time zone; gives another number"
    reason: kept as it is
    call: mktime(&tm)
    case:
      function: mktime
      buffers:
        tm: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\x03\0\0\0k\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
      args: [tm]
      zone: America/New_York
    trigger:
      sort: wrong answer
      symptoms: [gives another number]
      traits:
        - time zone
        - time zone > (America/New_York)
  - signature: "strtod: return (wrong): inf; gives NaN"
    reason: kept as it is
    call: strtod("inf", NULL)
    case:
      function: strtod
      buffers:
        s: "inf\0"
      args: [s, null]
    trigger:
      sort: NaN
      symptoms: [gives NaN]
      traits:
        - inf
  - signature: "sprintf: result: float, negative, zero; adds digits, lacks a point"
    reason: kept as it is
    call: sprintf(dst, "%f", -0.0)
    case:
      function: sprintf
      buffers:
        dst: "##########"
        format: "%f\0"
      args: [dst, format, -0.0]
    trigger:
      sort: wrong answer
      symptoms: [adds digits, lacks a point]
      traits:
        - float
        - negative
        - prints as 0
        - prints as 0 > zero
  - signature: "sprintf: result: float, negative, zero, width; adds digits, lacks spaces"
    reason: kept as it is
    call: sprintf(dst, "%11f", -0.0)
    case:
      function: sprintf
      buffers:
        dst: "############"
        format: "%11f\0"
      args: [dst, format, -0.0]
    trigger:
      sort: wrong answer
      symptoms: [adds digits, lacks spaces]
      traits:
        - float
        - negative
        - prints as 0
        - prints as 0 > zero
        - width
# Which fixed cases passed. libcdiff accept renews this.
passed:
  memset:
    scope:
      cases: 2000
      digest: f147cce51ef7
      bits: a3RQ+PAfAvgZRhQAAA==
    sample:
      cases: 2000
      digest: b81b5eddebea
      bits: PY8hFgIxDER/QsTKCgQC0QWze4vU8DgGR6lAIHskjgZNKRHzXiaTyQRwHCB32DqmZmTsKNw9eDcQL28bLQ84nbs8AQoXZZQkuAFPqNXkS1UcQSghv2IliQytZtx/i90pQ2z8OZwlk8LcJMMBjZORtpo1YVWWKddV2XjRojOdX6VuXGfePgL2Dw==
    corpus: ""
    reported:
      - "memset: memory (unwritten)"
  mktime:
    scope:
      cases: 1904
      digest: c11f0c99965d
      bits: +/9/JAEA
    sample:
      cases: 2000
      digest: f501cde54119
      bits: ZcG/SsNAAAdg8AVc3PMCgoOoQ4WuTs5SkQ4iDhVEitQQznuGUroobcZuZgqlhCTQRVCaUAT/leYUFZEjPTDas4mXnw/g9wEAWNCdRzqoGRpoUkJiUKHEssBINCXDTQSriHJ6taFe6zzsbOaU7BK9UchI2fCA/dHTUlTFNduLs69c2sLzpPMd2R3f8QlkIaVJBaVIrOsYshXXiwNb5zjkIe82uNneAhs/kFMjzxy3rX3SHys+PngUc0pmvVqrf1thzTrbRmhJfPxOW+rl7D3Q6F2+eu6azztHHh/M/Au3mgu8rQ3DE1N1SW+xOLkXlzCFmvSnC3Q2xn9/
    corpus: ""
    reported:
      - "mktime: return (wrong): time zone; gives another number"
  sprintf:
    scope:
      cases: 2000
      digest: e5f045a831d8
      bits: +/9/pAIA
    sample:
      cases: 2000
      digest: 9d68658730c3
      bits: +/8fCfz5/3//f+wAWfw7jPEbTVE9hPqHrhkh8B1dCgreY5H5i0MtNvAbbAYCYPPGflQrAA==
    corpus: ""
    reported:
      - "sprintf: result: float, negative, zero, width; adds digits, lacks spaces"
      - "sprintf: result: float, negative, zero; adds digits, lacks a point"
  strlen:
    scope:
      cases: 2000
      digest: 81588fedec18
      bits: e//uIQj+l2d4gE7/hwB5BgigWP4/fgBThwsQ0k8qAAA=
    sample:
      cases: 2000
      digest: 0a480a6f779f
      bits: AfoABf+72xGl+Pz26ZAnaHOsc9P6t7G/+L26N799f/7X3/e8+aN4/Mse2P3P52r9N/mGJ0Nu9l9dtS7L187+1HP3m3M+93ault+nrOKug9ttv97teM+1zX/fj7PaPbSF9/uzr5zURb9/vm1vZO2eMZ4pT4b/9DU8H7YLvYMu+/O/f5v3KxAm3ri/Hf030vHUN/pbhrdfT7d67XbvX72H3y7vfBf1+BzOOplu7ny9auqM36q34q/eWbZRFSJ9ZdZreUdZpMPL9H78r23v7D23uc6/v6f/65udmX99fesXFurfTI57l1/19YJ25nMdj/m/21q3f8/X5/F69I32vLms
    corpus: ""
    reported:
      - "strlen: throw (RangeError): high byte, when /[\\x80-\\xff]/.test(s)"
  strncpy:
    scope:
      cases: 2000
      digest: bad8b6cf37ff
      bits: az6cWFBhw9d//PEHCR625uOPP/yokZt//vlHSxm+9vPPP/5E4UnysDUfTDCQgFBoKv/a7b///nO1jVw/kPqNwrOW4Ws//LDAAkL9wKOSeH3SKG4hnoKZAgA=
    sample:
      cases: 2000
      digest: 6766e398a8ff
      bits: BcGxSsNQFAbgN/AVOvkMTqWP0kdwKqXEekbHbq5BHAsWFwuW5owBBzsIYmmTq4uhlHjpkB5yb875/b5K8D494SlhmDDKbIcJjC60frvpGx7l9W9bx3vlDXmzQB/cUIKI6CwusqqJUUHPkNhcr+TYjHRnMIi2ZzDYZcpX+3RuPC46KEBxMIYNh1iTBjliX7KidgPh/KHLv0iWh1nRHbh3ylXwbTb9cbhsI2mJgHZZy6bqex/Y9eDPv5M439p6LSLmE/JqnJo4rQSMGV6KUQypkREBKOLdQlYm1e1n2brA/w==
    corpus: ""
    reported:
      - "strncpy: memory (unwritten): n past the end"
  strtod:
    scope:
      cases: 2000
      digest: e765afcbea38
      bits: dY+xDcIwFAUvoohEQ0OfNkxhjxCJARjFZhNvwAhYTGI2SEmB/IgJThpy5ZP+6X4/hLGLbg9DsE/jdYQA0aETkCTdVDBUvBbg3Y4dm6RZiL0+ZqFt8CKfpy1Kunwtbj1Y1Q2vQzLb6lr4j1J4z7/CSl7UO8rLHw==
    sample:
      cases: 2000
      digest: bcea553bf927
      bits: BcGxSsNAGADgZ/AFfBHFPIBoBhcV9UbBIEFEixy5TD5CURTj1gxSToTiUNLbHBQJWKGVYG+ojWBIg7TpmR73/36fE38Ng16cu284qxAy1GdPIfbxxlgFvH8T2kX7t4j2O5+HMHR1stP2e9i0Di7G5qq2+5BPX/QHIu38YEAxcRtoJEE0aWs0iCPidx3PY7rt3/HFc8ikEKvXIkVm6J4dKDMyZu1eq5M/Xj1uGoCEXE77gtmi5MYiannih8+xi1CE84U4GavaUevUU3JWoUAsm75UkVyndXxFYRpLNpE8F4Ap8iLRBcwps0hVboHKQDsritTV7QbAMZ/ksD1g/w==
    corpus: ""
    reported:
      - "strtod: return (wrong): 0x; gives 0"
      - "strtod: return (wrong): inf; gives NaN"
      - "strtod: return (wrong): no number; gives NaN"
