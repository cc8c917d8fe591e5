# Calls that depend on where a stream stands. They are held to the glibc at hand, and a port that lacks one of the functions declines the case.
version: 1
cases:
  - function: ftell
    note: "a pushed byte counts as unread"
    streams: { file: text }
    buffers: { text: "ab" }
    calls: [{ fgetc: [file] }, { ungetc: [122, file] }, [file], { fgetc: [file] }]
  - function: ungetc
    note: "at the end, it clears the flag"
    streams: { file: text }
    buffers: { text: "a" }
    calls: [{ fgetc: [file] }, { fgetc: [file] }, [122, file], { fgetc: [file] }]
  - function: fseek
    note: "discards a pushed byte"
    streams: { file: text }
    buffers: { text: "ab" }
    calls: [{ fgetc: [file] }, { ungetc: [122, file] }, [file, 0, 1], { fgetc: [file] }]
  - function: feof
    note: "is set by a read that fails, and not by the last byte"
    streams: { file: text }
    buffers: { text: "a" }
    calls: [{ fgetc: [file] }, [file], { fgetc: [file] }, [file]]
  - function: fscanf
    note: "a mismatch uses up the sign, and no more"
    streams: { file: text }
    buffers: { text: " -a", format: "%d\0", out: "####" }
    calls: [[file, format, out]]
    expect: { returns: [0], streams: { file: { position: 2, eof: false } } }
