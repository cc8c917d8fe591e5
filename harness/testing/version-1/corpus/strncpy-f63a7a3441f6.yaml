# Promoted from a report. The answer is that of glibc.
version: 1
cases:
  - function: strncpy
    buffers:
      dst: "##"
      src: "\0"
    args: [dst, src, 2]
    note: "strncpy differs from glibc: the port leaves dst[1] unwritten, where glibc writes 0x00"
    expect:
      return: dst
      buffers:
        dst: "\0\0"
