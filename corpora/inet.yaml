# Addresses that ports get wrong.
version: 1
cases:
  - function: inet_pton
    note: ":: at the end"
    buffers: { s: "1::\0", dst: "################" }
    args: [10, s, dst]
    expect: { return: 1, buffers: { dst: "\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0" } }
  - function: inet_pton
    note: ":: at the start, and an embedded address"
    buffers: { s: "::1.0.1.1\0", dst: "################" }
    args: [10, s, dst]
    expect: { return: 1, buffers: { dst: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\x01\x01" } }
  - function: inet_pton
    note: ":: stands for at least one group"
    buffers: { s: "1:2:3:4::5:6:7:8\0", dst: "################" }
    args: [10, s, dst]
    expect: { return: 0 }
  - function: inet_pton
    note: "a leading zero"
    buffers: { s: "1.2.3.04\0", dst: "####" }
    args: [2, s, dst]
    expect: { return: 0 }
  - function: inet_ntop
    note: "the first of two equal runs is shortened"
    buffers: { src: "\0\x01\0\0\0\0\0\x02\0\0\0\0\0\x03\0\x04", dst: "#############" }
    args: [10, src, dst, 13]
    expect: { return: dst, buffers: { dst: "1::2:0:0:3:4\0" } }
  - function: inet_ntop
    note: "the longer run is shortened"
    buffers: { src: "\0\x01\0\0\0\0\0\x02\0\0\0\0\0\0\0\x03", dst: "###########" }
    args: [10, src, dst, 11]
    expect: { return: dst, buffers: { dst: "1:0:0:2::3\0" } }
  - function: inet_ntop
    note: "an embedded address"
    buffers: { src: "\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\x01\x01", dst: "##########" }
    args: [10, src, dst, 10]
    expect: { return: dst, buffers: { dst: "::1.0.1.1\0" } }
  - function: inet_ntop
    note: "no room for the terminator"
    buffers: { src: "\0\0\0\0", dst: "#######" }
    args: [2, src, dst, 7]
    expect: { return: null, errno: ENOSPC }
  - function: inet_aton
    note: "octal, hexadecimal, and a last part of two bytes"
    buffers: { s: "010.0x10.258\0", address: "####" }
    args: [s, address]
    expect: { return: 1, buffers: { address: "\x08\x10\x01\x02" } }
