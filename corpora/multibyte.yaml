# UTF-8 that ports get wrong. A case with no `expect` is held to the glibc at hand.
version: 1
cases:
  - function: mbrtowc
    note: "a NUL returns 0"
    buffers: { wc: "####", s: "\0", state: "\0\0\0\0\0\0\0\0" }
    args: [wc, s, 1, state]
    expect: { return: 0, buffers: { wc: "\0\0\0\0" } }
  - function: mbrtowc
    note: "a character in two calls"
    buffers: { wc: "####", s: "\xe2\x82\xac", state: "\0\0\0\0\0\0\0\0" }
    calls: [[wc, s, 1, state], [wc, s+1, 2, state]]
    expect: { returns: [-2, 2], buffers: { wc: "\xac \0\0" } }
  - function: mbrlen
    note: "an overlong form"
    buffers: { s: "\xc0\x80", state: "\0\0\0\0\0\0\0\0" }
    args: [s, 2, state]
    expect: { return: -1, errno: EILSEQ }
  - function: mbtowc
    note: "past U+10FFFF, which glibc takes"
    buffers: { s: "\xf4\x90\x80\x80" }
    args: [null, s, 4]
  - function: wcrtomb
    note: "a surrogate"
    buffers: { s: "######", state: "\0\0\0\0\0\0\0\0" }
    args: [s, 55296, state]
    expect: { return: -1, errno: EILSEQ }
  - function: mbsrtowcs
    note: "the source stops at the error"
    pointers: { src: text }
    buffers: { dst: "################################", text: "ab\xffc\0", state: "\0\0\0\0\0\0\0\0" }
    args: [dst, src, 8, state]
    expect: { return: -1, errno: EILSEQ, pointers: { src: text+2 } }
  - function: wcstombs
    note: "no part of a character is stored"
    buffers: { dst: "###", src: "a\0\0\0\xac \0\0\0\0\0\0" }
    args: [dst, src, 3]
    expect: { return: 1, buffers: { dst: "a##" } }
