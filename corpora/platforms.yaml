# Calls on which versions and platforms of glibc differ. They have no `expect`: the library at hand answers, and a
# right port must be green with every one.
version: 1
cases:
  - function: sscanf
    note: "glibc 2.41 reads the payload of a NaN, and still takes an unfinished number after it"
    buffers: { s: "nan()0x\0", format: "%f%x\0", out1: "####", out2: "####" }
    args: [s, format, out1, out2]
  - function: sscanf
    note: "from glibc 2.41, a defect after a NaN with a payload"
    buffers: { s: "nan()1e999\0", format: "%f%f%d\0", out1: "####", out2: "####", out3: "####" }
    args: [s, format, out1, out2, out3]
  - function: sscanf
    note: "glibc 2.43 returns EOF"
    buffers: { s: "ab\0", format: "%5c\0", out1: "#####" }
    args: [s, format, out1]
  - function: wcscmp
    note: "wchar_t is unsigned on arm64"
    buffers: { a: "\0\0\0\x80\0\0\0\0", b: "a\0\0\0\0\0\0\0" }
    args: [a, b]
  - function: strtof
    note: "arm64 detects underflow before rounding, and sets ERANGE"
    buffers: { s: "1.17549435e-38\0" }
    args: [s, null]
  - function: sscanf
    note: "from glibc 2.42, a high literal byte and then an underflow in an unfinished number"
    buffers: { s: "\xe91e 1e-99\0", format: "\xe9%f%f\0", out1: "####", out2: "####" }
    args: [s, format, out1, out2]
  - function: sscanf
    note: "a payload that overflows, where sscanf reads it"
    buffers: { s: "nan(99999999999999999999)\0", format: "%f\0", out1: "####" }
    args: [s, format, out1]
  - function: sscanf
    note: "arm64 sets ERANGE here too"
    buffers: { s: "0x1.fffffffffffff8p-1023\0", format: "%lf\0", out1: "########" }
    args: [s, format, out1]
  - function: wcsncmp
    note: "wchar_t is unsigned on arm64"
    buffers: { a: "a\0\0\0", b: "\xff\xff\xff\xff" }
    args: [a, b, 1]
  - function: wmemcmp
    note: "wchar_t is unsigned on arm64"
    buffers: { a: "\0\0\0\0a\0\0\0", b: "\0\0\0\0\xff\xff\xff\xff" }
    args: [a, b, 2]
