# Divergences that are accepted, and do not fail a run.
version: 1
known:
  - signature: "strlen: throw (throws RangeError: not ASCII): high byte, when /[\\x80-\\xff]/.test(s)"
    reason: kept as it is
    call: strlen("\x80")
    case:
      function: strlen
      buffers:
        s: "\x80\0"
      args: [s]
  - signature: "strncpy: memory (unwritten): empty"
    reason: kept as it is
    call: strncpy(dst, "", 2)
    case:
      function: strncpy
      buffers:
        dst: "##"
        src: "\0"
      args: [dst, src, 2]
  - signature: "strchr: return (NULL): NUL, empty, when (c & 0xff) === 0"
    reason: kept as it is
    call: strchr("", 0)
    case:
      function: strchr
      buffers:
        s: "\0"
      args: [s, 0]
  - signature: "snprintf: result: %f, -0"
    reason: kept as it is
    call: snprintf(dst, 10, "%f", -0.0)
    case:
      function: snprintf
      buffers:
        dst: "##########"
        format: "%f\0"
      args: [dst, 10, format, -0.0]
  - signature: "sscanf: result: empty input, text in format"
    reason: kept as it is
    call: sscanf("", "\xaf")
    case:
      function: sscanf
      buffers:
        s: "\0"
        format: "\xaf\0"
      args: [s, format]
  - signature: "sscanf: result: %%, empty input"
    reason: kept as it is
    call: sscanf("", "%%")
    case:
      function: sscanf
      buffers:
        s: "\0"
        format: "%%\0"
      args: [s, format]
  - signature: "sscanf: result: %d, empty input"
    reason: kept as it is
    call: sscanf("", "%d", out2x)
    case:
      function: sscanf
      buffers:
        s: "\0"
        format: "%d\0"
        out2x: "####"
      args: [s, format, out2x]
