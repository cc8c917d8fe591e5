# Operands that ports get wrong. A case with no `expect` is held to the glibc at hand.
version: 1
cases:
  - function: round
    note: "a negative tie"
    args: [-2.5]
    expect: { return: -3.0 }
  - function: round
    note: "adding a half would round"
    args: [4503599627370497.0]
    expect: { return: 4503599627370497.0 }
  - function: round
    note: "just below a half"
    args: [0.49999999999999994]
    expect: { return: 0.0 }
  - function: rint
    note: "a tie goes to the even number"
    args: [2.5]
    expect: { return: 2.0 }
  - function: ceil
    note: "a zero with a sign"
    args: [-0.5]
    expect: { return: -0.0 }
  - function: lround
    note: "more than 53 bits"
    args: [4.0e+18]
    expect: { return: 4000000000000000000 }
  - function: fmax
    note: "passes over a NaN"
    args: [.nan, 1.0]
    expect: { return: 1.0 }
  - function: fmod
    note: "a divisor of 0"
    args: [1.0, 0.0]
    expect: { return: .nan, errno: EDOM }
  - function: remainder
    note: "a tie goes to the even quotient"
    args: [3.0, 2.0]
    expect: { return: -1.0 }
  - function: remainder
    note: "a zero that glibc may give the wrong sign"
    args: [7.0e-271, 2.0e-323]
  - function: frexp
    note: "a subnormal"
    buffers: { exponent: "####" }
    args: [5.0e-324, exponent]
    expect: { return: 0.5, buffers: { exponent: "\xcf\xfb\xff\xff" } }
  - function: ldexp
    note: "2 to that power is no double"
    args: [5.0e-324, 2097]
    expect: { return: 8.98846567431158e+307 }
  - function: nextafter
    note: "from the least subnormal to 0"
    args: [5.0e-324, 0.0]
    expect: { return: 0.0, errno: ERANGE }
  - function: ilogb
    note: "its constant depends on the platform"
    args: [0.0]
  - function: sqrt
    note: "a negative operand"
    args: [-1.0]
    expect: { return: .nan, errno: EDOM }
  - function: fmaf
    note: "the sum as a double is a tie"
    args: [4097.0, 4097.0, 1.0e-20]
    expect: { return: 16785410.0 }
