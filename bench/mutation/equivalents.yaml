# Mutants of the ports that behave as the original does on every call with defined behaviour that the contracts
# admit. The reasons are model-labelled: argued from the source, not proved. `npm run mutation` still runs each
# mutant, and fails if one is killed or no longer exists.
#
# A mutant is written `declaration: source text, with the changed part in «» and then the change`. A number in
# brackets tells equal ones apart. `uncovered` marks those that do differ, on calls that no contract admits.
# A mutant that differs on an admitted call does not belong here, even if the harness cannot see it.

inet.ts:
  - reason: The groups make an even number of bytes.
    mutants:
      - 'colonBytes: head.length + tail.length >= «16» -> 15'
  - reason: end is read only after a run has set it.
    mutants:
      - 'colonText: [«0», 0, 0] -> 1'
      - 'colonText: [«0», 0, 0] -> -1'
  - reason: A run of fewer than two groups is not used.
    mutants:
      - 'colonText: [0, «0», 0] -> 1'
      - 'colonText: [0, «0», 0] -> -1'
  - reason: The parts multiply the first value by 2^32 in all, and only 32 bits are stored.
    mutants:
      - 'inet_aton: value = «0» -> 1'
      - 'inet_aton: value = «0» -> -1'
  - reason: Any value but 0 says that the address is valid.
    mutants:
      - 'inet_aton: return «1»; -> 2'
  - reason: The contract has no NULL for the address.
    uncovered: true
    mutants:
      - 'inet_aton: address !== «0» -> -1'
      - 'inet_aton: address !== «0» -> 1'

math/exact.ts:
  - reason: The extra byte is never used.
    mutants:
      - 'bits: new ArrayBuffer(«8») -> 9'
  - reason: Zero has no sign as a bigint, or has returned already.
    mutants:
      - 'exactly: «x < 0» ? -size : size with <='
      - 'nearest: «whole < 0n» ? -whole : whole with <='
      - 'nearest: whole < «0n» -> 1n'
      - 'nearest: «whole < 0n» ? -size : size with <='
      - 'nearest: whole < «0n» -> 1n (2)'
  - reason: That errno is never read.
    mutants:
      - 'nearest: errno: «0» -> 1'
      - 'nearest: errno: «0» -> -1'
  - reason: That bit is set again in a normal number, and is 0 in a subnormal one.
    mutants:
      - 'exactly: BigInt.asUintN(«52», bits.getBigUint64(0)) -> 53'

math/exponents.ts:
  - reason: x is neither 0 nor y here.
    mutants:
      - 'neighbour: «y > x» === x > 0 with >='
      - 'neighbour: y > x === «x > 0» with >='

math/operations.ts:
  - reason: Differs only for 0 and -0, where C leaves the sign open.
    uncovered: true
    mutants:
      - 'fmin: «y < x» || Number.isNaN(x) with <='
      - 'fmax: «y > x» || Number.isNaN(x) with >='

math/rounding.ts:
  - reason: Differs only out of range, where the result is unspecified.
    uncovered: true
    mutants:
      - 'toLong: «Math.abs(whole) < 2 ** 63» ? whole : -(2 ** 63) with <='
      - 'toLong: «2» ** 63 -> 3'
      - 'toLong: 2 ** «63» -> 64'
  - reason: At the ties that it then misses, the even neighbour is the one away from zero.
    mutants:
      - 'rint: x % «1» -> 2'
  - reason: Either way, a zero keeps its sign.
    mutants:
      - 'round: «x < 0» ? -Math.round(-x) : Math.round(x) with <='

multibyte/characters.ts:
  - reason: The port then takes no NULL string, which is optional.
    uncovered: true
    mutants:
      - 'resume: «if (s === 0) return pending === 0 ? 0 : fail(env, EILSEQ, INVALID);» dropped'
      - 'resume: s === «0» -> 1'
      - 'resume: s === «0» -> -1'
      - 'resume: «pending === 0» ? 0 : fail(env, EILSEQ, INVALID) with !=='
      - 'resume: pending === «0» -> 1'
      - 'resume: pending === «0» -> -1'
      - 'resume: pending === 0 ? «0» : fail(env, EILSEQ, INVALID) -> 1'
      - 'resume: pending === 0 ? «0» : fail(env, EILSEQ, INVALID) -> -1'
  - reason: The state needs fewer bytes than it has.
    mutants:
      - 'STATE_BYTES: STATE_BYTES = «8» -> 9'
      - 'STATE_BYTES: STATE_BYTES = «8» -> 7'
      - 'mbtowc: resume(env, wc, s, n, new Uint8Array(STATE_BYTES), «0») -> 1'
  - reason: A byte past those of the character is not decoded.
    mutants:
      - 'LONGEST: LONGEST = «4» -> 5'
      - 'resume: for (let i = pending; «i < count»; i++) states[at + 1 + i] = env.mem[s + i - pending]; with <='

multibyte/utf8.ts:
  - reason: The changed bit is shifted out.
    mutants:
      - 'encodedByte: «0xff00» >> length -> 65281'
  - reason: The changed bit is shifted out.
    mutants:
      - 'decode: «0x7f» >> length -> 126'

stdio/file.ts:
  - reason: 'NEXT is 0.'
    mutants:
      - 'position: view.getUint32(«file + NEXT», true) with -'
      - 'advance: env.view.setUint32(«file + NEXT», position(env, file) + length, true) with -'
  - reason: The bytes from 16 on are the port's own, and the pushed byte is read only after one is pushed.
    mutants:
      - 'PUSHED: PUSHED = «20» -> 21'
      - 'moveTo: pushed ?? «0» -> 1'
      - 'moveTo: pushed ?? «0» -> -1'
  - reason: No address has these complements.
    mutants:
      - 'moveTo: pushed === undefined ? «0» : ~next -> 1'
      - 'moveTo: pushed === undefined ? «0» : ~next -> -1'
  - reason: A word is zero in both byte orders or in neither.
    mutants:
      - 'isAtEof: view.getUint32(file + AT_EOF, «true») -> false'
      - 'setEof: view.setUint32(file + AT_EOF, Number(flag), «true») -> false'
  - reason: NEXT is 0.
    mutants:
      - 'moveTo: env.view.setUint32(«file + NEXT», next, true) with -'
  - reason: Differs only for a FILE of three words at the very end of memory, and a case has all 24 bytes.
    uncovered: true
    mutants:
      - 'peek: «file + PUSHED < env.mem.length» && env.view.getInt32(file + PUSHED_AT, true) === ~next with <='
      - 'peek: «file + PUSHED» < env.mem.length with -'

stdio/print/binary.ts:
  - reason: 'The extra byte is never used.'
    mutants:
      - 'scratch: new ArrayBuffer(«8») -> 9'
  - reason: 'The mask removes the bits that the sign fills.'
    mutants:
      - 'decompose: («high >>> 20») & 0x7ff with >>'

stdio/print/convert.ts:
  - reason: 'Only a NULL for %s comes here, which C leaves undefined.'
    uncovered: true
    mutants:
      - "NULL_STRING: NULL_STRING = «'(null)'» -> '~'"
      - 'writeString: «if (s === 0) {…» dropped'
      - 'writeString: s === «0» -> 1'
      - 'writeString: s === «0» -> -1'
      - "writeString: «out.close(out.open(directive, bound < NULL_STRING.length ? '' : NULL_STRING, 0, false));» dropped"
      - "writeString: «bound < NULL_STRING.length» ? '' : NULL_STRING with <="
      - "writeString: «bound < NULL_STRING.length» ? '' : NULL_STRING with >="
      - "writeString: bound < NULL_STRING.length ? «''» : NULL_STRING -> '~'"
      - "writeString: out.open(directive, bound < NULL_STRING.length ? '' : NULL_STRING, «0», false) -> 1"
      - "writeString: out.open(directive, bound < NULL_STRING.length ? '' : NULL_STRING, «0», false) -> -1"
      - "writeString: out.open(directive, bound < NULL_STRING.length ? '' : NULL_STRING, 0, «false») -> true"

stdio/print/decimal.ts:
  - reason: 'Sends more values to roundExactly, which gives the same digits as the built-in methods.'
    mutants:
      - 'BUILT_IN_PLACES: BUILT_IN_PLACES = «100» -> 99'
      - 'BUILT_IN_FIXED_LIMIT: BUILT_IN_FIXED_LIMIT = «1e21» -> 100000000000000000000'
      - 'roundToPlaces: «places > BUILT_IN_PLACES» || value >= BUILT_IN_FIXED_LIMIT with >='
      - 'roundToDigits: «count - 1 > BUILT_IN_PLACES» && value !== 0 with >='
      - 'roundToDigits: «count - 1» > BUILT_IN_PLACES with +'
      - 'roundToDigits: count - «1» -> 0 (3)'
  - reason: 'The only double that is a tie at 1e22 and has a digit there is 1.5e22, which goes up to an even digit and needs no mending.'
    mutants:
      - 'POWERS_OF_TEN: length: «23» -> 22'
  - reason: 'With 0 places, both tests ask whether the fraction is a half.'
    mutants:
      - 'isTie: if («places >= 0») return (value * 2 ** (places + 1)) % 2 === 1; with >'
      - 'isTie: places >= «0» -> 1'
  - reason: 'Past the table the unit is undefined, and the comparison of NaNs is false as well.'
    mutants:
      - 'isTie: «if (-places >= POWERS_OF_TEN.length) return false;» dropped'
      - 'isTie: if («-places >= POWERS_OF_TEN.length») return false; with >'
      - 'isTie: «-places» >= POWERS_OF_TEN.length without -'
  - reason: 'At most one more exact 0 after the point, where every digit outside the run is 0 anyway.'
    mutants:
      - 'roundExactly: Math.max(«0», -twos) -> 1'
  - reason: 'The excess is even, or -1 when the denominator is 1, so it is never 1.'
    mutants:
      - 'roundExactly: excess > «0n» -> 1n'

stdio/print/directive.ts:
  - reason: 'Always assigned before it is read.'
    mutants:
      - 'width: width = «0»; -> 1'
      - 'width: width = «0»; -> -1'
      - "conversion: conversion = «'%'»; -> '~'"
      - 'start: private start: Ptr = «0»; -> 1'
      - 'start: private start: Ptr = «0»; -> -1'
  - reason: 'Any negative precision means none.'
    mutants:
      - 'precision: -«1» -> 2'
  - reason: 'Assigned for every conversion but %%, which does not read it.'
    mutants:
      - 'value: value: Variadic = «0»; -> 1'
      - 'value: value: Variadic = «0»; -> -1'
  - reason: 'Only compared with INT_MAX, which the first value is far below.'
    mutants:
      - 'largestNumber: largestNumber = «0»; -> 1'
      - 'largestNumber: largestNumber = «0»; -> -1'
  - reason: 'A width of 0 pads nothing on either side.'
    mutants:
      - 'directive: if («width < 0») directive.left = true; with <='
      - 'directive: width < «0» -> 1'
  - reason: 'A width of 1 pads only an empty field, which is one space from either side.'
    mutants:
      - 'directive: width < «0» -> -1'
  - reason: 'Changes only whether or how the port throws for a conversion that is invalid or left out, or for a missing argument.'
    uncovered: true
    mutants:
      - 'directive: «if (refusal !== undefined) this.fail(refusal);» dropped'
      - 'directive: «this.fail(refusal);» dropped'
      - 'argument: «if (index >= this.args.length) this.fail(`argument ${index + 1} is missing`);» dropped'
      - 'argument: if («index >= this.args.length») this.fail(`argument ${index + 1} is missing`); with >'
      - 'argument: «this.fail(`argument ${index + 1} is missing`);» dropped'
      - 'argument: `argument ${«index + 1»} is missing` with -'
      - 'argument: index + «1» -> 2'
      - 'argument: index + «1» -> 0'
      - 'fail: this.done ? this.at : «this.at + 1» with -'
      - 'fail: this.at + «1» -> 2'
      - 'fail: this.at + «1» -> 0'
      - "fail: Array.from(bytes, (byte) => String.fromCharCode(byte)).join(«''») -> '~'"
      - 'fail: «throw new Error(`printf cannot format ${JSON.stringify(text)}: ${reason}`);» dropped'
      - "REFUSALS: [«'L'», LONG_DOUBLE] -> '~'"
      - "REFUSALS: [«'p'», 'pointers are not supported'] -> '~'"
      - "REFUSALS: [«'m'», 'error messages are not supported'] -> '~'"
      - 'REFUSALS: [«"''"», ''locale grouping is not supported''] -> ''~'''
      - "REFUSALS: [«'\\0'», 'the format ends before the conversion'] -> '~'"
      - "refuse: «if (!'csfFeEgGaA'.includes(conversion)) return REFUSALS.get(conversion) ?? 'there is no such conversion';» dropped"
      - "refuse: return «REFUSALS.get(conversion) ?? 'there is no such conversion'»; with &&"
  - reason: 'Takes / or : for a digit. Neither can stand inside a valid directive.'
    uncovered: true
    mutants:
      - 'number: (digit = this.mem[this.at] - 0x30) >= «0» -> -1'
      - 'number: digit <= «9» -> 10'
  - reason: 'largestNumber matters only above INT_MAX, and the contracts refuse such a width or precision.'
    uncovered: true
    mutants:
      - 'number: «if (value > this.largestNumber) this.largestNumber = value;» dropped'
      - 'number: if («value > this.largestNumber») this.largestNumber = value; with <='
      - 'number: «this.largestNumber = value;» dropped'
  - reason: 'Assigns an equal value.'
    mutants:
      - 'number: if («value > this.largestNumber») this.largestNumber = value; with >='
  - reason: 'Differs only for %$ and %0$, which are invalid.'
    uncovered: true
    mutants:
      - "position: «position > 0» && this.take('$') with >="
      - 'position: position > «0» -> -1'
  - reason: 'Any position that is not positive means the next argument.'
    mutants:
      - 'position: return «0»; -> -1'
  - reason: 'Every modifier but h and hh means 64 bits. Its spelling shows only in an error message.'
    mutants:
      - "modifier: this.take('l') ? «'ll'» : 'l' -> '~'"
      - "modifier: this.take('j') ? «'j'» : this.take('z') ? 'z' : this.take('t') ? 't' : '' -> '~'"
      - "modifier: this.take('z') ? «'z'» : this.take('t') ? 't' : '' -> '~'"
      - "modifier: this.take('t') ? «'t'» : '' -> '~'"
  - reason: 'A 32-bit argument always arrives as a number, never as a bigint.'
    uncovered: true
    mutants:
      - "toInt: typeof value === «'bigint'» -> '~'"
      - 'toInt: «BigInt.asIntN»(32, value) -> BigInt.asUintN'
      - 'toInt: BigInt.asIntN(«32», value) -> 33'
      - 'toInt: BigInt.asIntN(«32», value) -> 31'
  - reason: Changes the message for a format that the contracts refuse.
    uncovered: true
    mutants:
      - "REFUSALS: [«'C'», 'write %lc'] -> '~'"
      - "REFUSALS: ['C', «'write %lc'»] -> '~'"
      - "REFUSALS: ['S', «'write %ls'»] -> '~'"
      - "REFUSALS: [«'S'», 'write %ls'] -> '~'"

stdio/print/float.ts:
  - reason: 'At precision 0 there is one digit, so both branches give 0 places.'
    mutants:
      - 'hex: «precision < 0» ? significantLength(digits) - 1 : precision with <='
      - 'hex: precision < «0» -> 1 (2)'
  - reason: 'A number always has at least one digit.'
    mutants:
      - "hex: exponentText(capital ? 'P' : 'p', magnitude === 0 ? 0 : exponent, «1») -> 0"

stdio/print/output.ts:
  - reason: 'Chooses between a loop and a typed-array method that write the same bytes.'
    mutants:
      - 'SHORT: SHORT = «16» -> 17'
      - 'SHORT: SHORT = «16» -> 15'
      - 'repeat: if («stored > SHORT») this.mem.fill(byte, at, at + stored); with >='
      - 'copy: if («stored > SHORT») this.mem.copyWithin(at, src, src + stored); with >='
  - reason: 'A count of 0 claims and writes nothing.'
    mutants:
      - 'repeat: if («count <= 0») return; with <'
      - 'repeat: count <= «0» -> -1'
  - reason: 'The one extra byte lies within the size, where later output or the terminator overwrites it.'
    mutants:
      - 'repeat: for (let i = 0; «i < stored»; i++) this.mem[at + i] = byte; with <='
      - 'copy: for (let i = 0; «i < stored»; i++) this.mem[at + i] = this.mem[src + i]; with <='
      - 'text: for (let i = 0; «i < stored»; i++) this.mem[at + i] = text.charCodeAt(i); with <='
      - 'claim: this.size - «1» -> 0'
  - reason: 'A negative count of padding is 0.'
    mutants:
      - 'open: left ? padding : «0» -> -1'
  - reason: Both ways copy the same bytes.
    mutants:
      - 'copy: if («stored > SHORT») this.mem.copyWithin(at, src, src + stored); with <='

stdio/print/print.ts:
  - reason: 'Differs only when a result reaches INT_MAX bytes or a number in the format exceeds INT_MAX. The contracts limit a result to 4 MiB and refuse such numbers.'
    uncovered: true
    mutants:
      - 'INT_MAX: INT_MAX = «2 ** 31 - 1» with +'
      - 'INT_MAX: «2» ** 31 -> 3'
      - 'INT_MAX: 2 ** «31» -> 32'
      - 'INT_MAX: 2 ** 31 - «1» -> 0'
      - 'print: -«1» -> 2'
      - 'print: -«1» -> 0'
      - 'writeAll: «if (out.length > INT_MAX) return false;» dropped'
      - 'writeAll: if («out.length > INT_MAX») return false; with >='
      - 'writeAll: return «false»; -> true'
      - 'writeAll: «if (reader.largestNumber > INT_MAX) return false;» dropped'
      - 'writeAll: return «false»; -> true (2)'
      - 'writeAll: return «false»; -> true (3)'
  - reason: Differs only for a result of INT_MAX bytes, or a wide character that has no bytes. The contracts refuse both.
    uncovered: true
    mutants:
      - 'print: fail(env, out.unencodable ? EILSEQ : EOVERFLOW, «-1») without -'
      - 'writeAll: «if (out.length > INT_MAX || out.unencodable) return false;» dropped'
      - 'writeAll: if («out.length > INT_MAX || out.unencodable») return false; with &&'
      - 'writeAll: «out.length > INT_MAX» || out.unencodable with >='

stdio/print/wide.ts:
  - reason: The contracts refuse a wide character that has no bytes.
    uncovered: true
    mutants:
      - 'writeWide: «out.unencodable = lengths.includes(INVALID);» dropped'
      - 'writeWide: «if (out.unencodable) return;» dropped'

stdio/printf.ts:
  - reason: 'The size only has to be large enough, and the caller promises that the result fits.'
    mutants:
      - 'sprintf: print(env, dst, «env.mem.length - dst», format, args) with +'
  - reason: 'With a size that is not positive, nothing is stored.'
    mutants:
      - 'asprintf: print(env, «0», 0, format, args) -> 1'
      - 'asprintf: print(env, «0», 0, format, args) -> -1'
      - 'asprintf: print(env, 0, «0», format, args) -> -1'
  - reason: 'The length is negative only past INT_MAX bytes, and the contracts limit a result to 4 MiB.'
    uncovered: true
    mutants:
      - 'asprintf: «if (length < 0) return -1;» dropped'
      - 'asprintf: length < «0» -> -1'
      - 'asprintf: return «-1»; without -'
      - 'asprintf: -«1» -> 2'
      - 'asprintf: -«1» -> 0'
  - reason: 'A block may be larger than its string.'
    mutants:
      - 'asprintf: length + «1» -> 2'
  - reason: 'The result and its terminator already fit, so a larger size stores no more.'
    mutants:
      - 'asprintf: length + «1» -> 2 (2)'

stdio/scanf-directives.ts:
  - reason: 'Differs only with too few pointers for the format, which is undefined.'
    uncovered: true
    mutants:
      - 'argument: if («index < pointers.length») return pointers[index]; with <='
      - 'argument: «throw new Error(`sscanf needs pointer ${index + 1} for its format, but was given ${pointers.length}`);» dropped'
      - 'argument: `sscanf needs pointer ${«index + 1»} for its format, but was given ${pointers.length}` with -'
      - 'argument: index + «1» -> 2'
      - 'argument: index + «1» -> 0'

stdio/scanf-format.ts:
  - reason: 'Changes only whether or how the port throws for a conversion that is invalid or left out.'
    uncovered: true
    mutants:
      - "objection: «if (length === 'l') return 'wide conversions are not supported';» dropped"
      - "objection: length === «'l'» -> '~' (2)"
      - "objection: case «'C'»: -> '~'"
      - "objection: case «'S'»: -> '~'"
      - "objection: case «'L'»: -> '~'"
      - "objection: case «'p'»: -> '~'"
      - "objection: case «'m'»: -> '~'"
      - 'objection: case «"''"»: -> ''~'''
      - "objection: case «'\\0'»: -> '~'"
      - "refuse: byte ? String.fromCharCode(byte) : «''» -> '~'"
      - "refuse: «''», -> '~'"
      - 'refuse: «throw new Error(`sscanf cannot convert "${text}": ${reason}`);» dropped'
      - 'parseConversion: «positionEnd > at» && mem[positionEnd] === DOLLAR with >='
      - "parseConversion: «if (position === 0) refuse(mem, start, at, 'positions count from 1');» dropped"
      - 'parseConversion: position === «0» -> -1'
      - "parseConversion: «refuse(mem, start, at, 'positions count from 1');» dropped"
      - 'parseConversion: «if (reason !== undefined) refuse(mem, start, set, reason);» dropped'
      - 'parseConversion: «refuse(mem, start, set, reason);» dropped'
      - "parseConversion: «if (end === 0) refuse(mem, start, set, 'the set has no closing ]');» dropped"
      - 'parseConversion: end === «0» -> 1'
      - 'parseConversion: end === «0» -> -1'
      - "parseConversion: «refuse(mem, start, set, 'the set has no closing ]');» dropped"

stdio/scanf-items.ts:
  - reason: 'No byte indexes the extra entry.'
    mutants:
      - 'WORD_BYTES: length: «256» -> 257'
  - reason: 'A number that fits its destination has the same bits either way, and one that does not is undefined.'
    mutants:
      - 'readItem: readInteger(input, conversion, dst, 10, «true») -> false'
      - 'readItem: readInteger(input, conversion, dst, 0, «true») -> false'
  - reason: 'The DataView setter keeps the same low bits.'
    mutants:
      - 'storeInteger: «BigInt.asIntN»(32, value) -> BigInt.asUintN'
      - 'storeInteger: BigInt.asIntN(«32», value) -> 33'
      - 'storeInteger: «BigInt.asIntN»(16, value) -> BigInt.asUintN'
      - 'storeInteger: BigInt.asIntN(«16», value) -> 17'
      - 'storeInteger: «BigInt.asIntN»(8, value) -> BigInt.asUintN'
      - 'storeInteger: BigInt.asIntN(«8», value) -> 9'

stdio/scanf-set.ts:
  - reason: 'No byte indexes the extra entry.'
    mutants:
      - 'members: new Uint8Array(«256») -> 257'
  - reason: 'Reached only by a set without its closing bracket, which is invalid.'
    uncovered: true
    mutants:
      - 'scansetEnd: return «0»; -> 1'
      - 'scansetEnd: return «0»; -> -1'

stdio/scanf.ts:
  - reason: With nothing left to read, the byte is written back as it was.
    mutants:
      - 'fscanf: if («length > 0») env.mem[next] = peek(env, file); with >='
      - 'fscanf: length > «0» -> -1'
      - 'fscanf: if («length > 0») env.mem[next] = covered; with >='
      - 'fscanf: length > «0» -> -1 (2)'

stdio/stream.ts:
  - reason: 'Changes only how much spare capacity the block has, which is not promised.'
    mutants:
      - 'FIRST_CAPACITY: FIRST_CAPACITY = «64» -> 65'
      - 'FIRST_CAPACITY: FIRST_CAPACITY = «64» -> 63'
      - 'getdelim: Math.min(wanted, remaining(env, file)) + «1» -> 2'
      - 'reserve: Math.max(needed, «2 * held», FIRST_CAPACITY) with /'
      - 'reserve: «2» * held -> 3'
      - 'reserve: «2» * held -> 1'
  - reason: 'Differs only when n is not positive, and the contract of fgets starts at 1.'
    uncovered: true
    mutants:
      - 'fgets: «if (n <= 0) return 0;» dropped'
      - 'fgets: if («n <= 0») return 0; with <'
      - 'fgets: n <= «0» -> -1'
      - 'fgets: return «0»; -> 1'
      - 'fgets: return «0»; -> -1'
  - reason: 'Differs only when line or capacity is NULL, which the contract does not admit.'
    uncovered: true
    mutants:
      - 'getdelim: «if (line === 0 || capacity === 0) {…» dropped'
      - 'getdelim: if («line === 0 || capacity === 0») { with &&'
      - 'getdelim: line === «0» -> 1'
      - 'getdelim: line === «0» -> -1'
      - 'getdelim: capacity === «0» -> 1'
      - 'getdelim: capacity === «0» -> -1'
      - 'getdelim: «env.errno = EINVAL;» dropped'
      - 'getdelim: return «-1»; without -'
      - 'getdelim: -«1» -> 2'
      - 'getdelim: -«1» -> 0'
  - reason: 'Both are below any size that is needed, below FIRST_CAPACITY when doubled, and not positive.'
    mutants:
      - 'reserve: old === 0 ? «0» : Number(view.getBigUint64(capacity, true)) -> -1'
  - reason: 'The contract admits a capacity of 0 only with a NULL line, and freeing NULL does nothing.'
    uncovered: true
    mutants:
      - 'reserve: if («held > 0») env.free(old); with >='
      - 'reserve: held > «0» -> -1'
  - reason: A new block holds the line as well, and the capacity need only be true.
    mutants:
      - 'reserve: «if (held >= needed) return old;» dropped'
      - 'reserve: if («held >= needed») return old; with >'
  - reason: Gives up at the first failure of malloc, which C allows.
    mutants:
      - 'reserve: «if (block === 0) continue;» dropped'
      - 'reserve: block === «0» -> 1'
      - 'reserve: block === «0» -> -1'
      - 'reserve: «continue;» dropped'
  - reason: Any size that holds the line will do.
    mutants:
      - 'reserve: «Math.max»(needed, 2 * held, FIRST_CAPACITY) -> Math.min'
      - 'reserve: «generous > needed» ? [generous, needed] : [needed] with >='
      - 'reserve: «generous > needed» ? [generous, needed] : [needed] with <='

stdlib/characters.ts:
  - reason: 'No byte indexes the extra entry.'
    mutants:
      - 'DIGIT_VALUES: length: «256» -> 257'
  - reason: 'The entry for 0xff becomes undefined, which is below no base either.'
    mutants:
      - 'DIGIT_VALUES: length: «256» -> 255'
  - reason: 'Only the sign of an exponent can lie at the limit. No digit may follow it, so the exponent is unfinished either way.'
    mutants:
      - 'skipSign: «at < limit» && (mem[at] === PLUS || mem[at] === MINUS) with <='

stdlib/float-decimal.ts:
  - reason: 'Sends more values down a slower path that also rounds correctly.'
    mutants:
      - 'EXACT_DIGITS: EXACT_DIGITS = «15» -> 14'
      - 'NUMBER_DIGITS: NUMBER_DIGITS = «20» -> 19'
      - 'POWERS_OF_TEN: length: «23» -> 22'
      - 'decimalValue: «if (digits.count <= NUMBER_DIGITS) {…» dropped'
      - 'decimalValue: if («digits.count <= NUMBER_DIGITS») { with <'
      - 'decimalValue: «if (double > powerOfTwo(format.minExponent) && double < powerOfTwo(format.maxExponent - 1)) {…» dropped'
      - 'decimalValue: double > powerOfTwo(format.minExponent) && «double < powerOfTwo(format.maxExponent - 1)» with <='
      - 'decimalValue: format.maxExponent - «1» -> 2'
      - 'decimalValue: «if (!mayBeFloatTie(double)) return Math.fround(double);» dropped'
      - 'nearestDouble: «digits.count > EXACT_DIGITS» || Math.abs(power) >= POWERS_OF_TEN.length with >='
      - 'mayBeFloatTie: return «opposite !== double && Math.fround(opposite) === opposite»; with ||'
  - reason: "V8's Number rounds 21 digits correctly too, though the language does not promise it."
    mutants:
      - 'NUMBER_DIGITS: NUMBER_DIGITS = «20» -> 21'
  - reason: 'Still more than the 769 digits that can decide the result.'
    mutants:
      - 'DECIDING_DIGITS: DECIDING_DIGITS = «800» -> 801'
      - 'DECIDING_DIGITS: DECIDING_DIGITS = «800» -> 799'
  - reason: 'The scales that change sides are those of values from 1e309 up or below 1e-325, which are out of range by either path.'
    mutants:
      - 'MAX_SCALE: MAX_SCALE = «310» -> 311'
      - 'MAX_SCALE: MAX_SCALE = «310» -> 309'
      - 'MIN_SCALE: -«325» -> 326'
      - 'MIN_SCALE: -«325» -> 324'
      - 'decimalValue: if («scale > MAX_SCALE») return outOfRange(env, Infinity); with >='
      - 'decimalValue: if («scale < MIN_SCALE») return outOfRange(env, 0); with <='
  - reason: 'The quotient keeps at least 57 bits, and 55 are enough for rounding and the remainder.'
    mutants:
      - 'QUOTIENT_BITS: QUOTIENT_BITS = «64» -> 65'
      - 'QUOTIENT_BITS: QUOTIENT_BITS = «64» -> 63'
      - 'roundExactly: «(spelled.length - 1) * Math.log2(10)» + power * Math.log2(5) with /'
      - 'roundExactly: («spelled.length - 1») * Math.log2(10) with +'
      - 'roundExactly: spelled.length - «1» -> 2'
      - 'roundExactly: spelled.length - «1» -> 0'
      - 'roundExactly: Math.log2(«10») -> 9'
      - 'roundExactly: Math.log2(«5») -> 6'
      - 'roundExactly: Math.max(«0», Math.ceil(QUOTIENT_BITS - expectedBits)) -> 1'
      - 'roundExactly: «Math.ceil»(QUOTIENT_BITS - expectedBits) -> Math.floor'
  - reason: 'A double that is finite has not overflowed. A float that overflows, or is halfway to it, makes mayBeFloatTie true and takes the exact path.'
    mutants:
      - 'decimalValue: powerOfTwo(«format.maxExponent - 1») with +'
      - 'decimalValue: format.maxExponent - «1» -> 0'
  - reason: 'An index outside the table gives NaN, which fails the range test, so the exact path answers. Every other result is still right.'
    mutants:
      - 'nearestDouble: digits.count > EXACT_DIGITS || «Math.abs(power) >= POWERS_OF_TEN.length» with >'
      - 'nearestDouble: digits.count > EXACT_DIGITS || «Math.abs(power) >= POWERS_OF_TEN.length» with <'
      - 'nearestDouble: «power < 0» ? integer / POWERS_OF_TEN[-power] : integer * POWERS_OF_TEN[power] with >='
      - 'nearestDouble: power < «0» -> -1'
      - 'nearestDouble: POWERS_OF_TEN[«-power»] without -'
  - reason: 'The fast result becomes zero or negative, which fails the range test, so the exact path answers.'
    mutants:
      - 'nearestDouble: integer = «0» -> -1'
      - 'nearestDouble: «for (let at = digits.first, left = digits.count; left > 0; at++) {…» dropped'
      - 'nearestDouble: for (let at = digits.first, left = digits.count; «left > 0»; at++) { with <='
      - 'nearestDouble: «integer = integer * 10 + (mem[at] - ZERO);» dropped'
      - 'nearestDouble: integer = «integer * 10 + (mem[at] - ZERO)» with -'
  - reason: 'With a power of 0, dividing by 1 is multiplying by 1.'
    mutants:
      - 'nearestDouble: «power < 0» ? integer / POWERS_OF_TEN[-power] : integer * POWERS_OF_TEN[power] with <='
      - 'nearestDouble: power < «0» -> 1'
  - reason: 'With a power of 0 the divisor is 1, and the division is exact.'
    mutants:
      - 'roundExactly: if («power >= 0») return roundBinary(env, format, integer * powerOfFive(power), power); with >'
      - 'roundExactly: power >= «0» -> 1'
  - reason: 'Any bit well below the rounding position stands for the remainder.'
    mutants:
      - 'roundExactly: quotient | «1n» -> 2n'

stdlib/float-digits.ts:
  - reason: 'first is at the point only when there are no significant digits, and then the count is 0 and the scale unused.'
    mutants:
      - 'significantDigits: «first < point» && point < end with <='
      - 'significantDigits: Number(«first > point») with >='
  - reason: 'Any digit but 0 stands for the dropped ones.'
    mutants:
      - 'spell: ZERO + «1» -> 2'

stdlib/float-rounding.ts:
  - reason: 'One hex digit has the same value in base 17.'
    mutants:
      - 'bitLength: parseInt(hex[0], «16») -> 17'
  - reason: 'A BigInt shift by a negative count goes the other way, so the general path gives the same exact value.'
    mutants:
      - 'shiftRounding: «if (bits <= 0) return value << BigInt(-bits);» dropped'
      - 'shiftRounding: if («bits <= 0») return value << BigInt(-bits); with <'
      - 'shiftRounding: bits <= «0» -> -1'
  - reason: 'The low bits are zero as a signed number exactly when they are as an unsigned one.'
    mutants:
      - 'shiftRounding: «BigInt.asUintN»(bits - 1, value) -> BigInt.asIntN'
      - 'roundBinary: «BigInt.asUintN»(unit - exponent, significand) -> BigInt.asIntN'
  - reason: 'An early exit: the general path also gives Infinity or 0, with ERANGE.'
    mutants:
      - 'roundBinary: «if (top > maxExponent) return outOfRange(env, Infinity);» dropped'
      - 'roundBinary: «if (top < leastUnit) return outOfRange(env, 0);» dropped'
  - reason: 'When unit equals exponent, the second test looks at no bits and is true.'
    mutants:
      - 'roundBinary: «unit <= exponent» || BigInt.asUintN(unit - exponent, significand) === 0n with <'

stdlib/float-syntax.ts:
  - reason: 'The exponent still stops far beyond what any digits in memory can bring back into range.'
    mutants:
      - 'HUGE_EXPONENT: «2» ** 40 -> 3'
      - 'HUGE_EXPONENT: 2 ** «40» -> 41'
      - 'HUGE_EXPONENT: 2 ** «40» -> 39'
      - 'readExponent: at < end && «exponent < HUGE_EXPONENT» with <='
  - reason: 'The significand here is the lone 0 before the x, which is zero in any base.'
    mutants:
      - 'findFloat: readSignificand(mem, at, limit, «10», text) -> 11'
      - 'findFloat: readSignificand(mem, at, limit, «10», text) -> 9'
  - reason: "Nothing tests for 'hex': it is the kind that is left over."
    mutants:
      - "readSignificand: base === 10 ? 'decimal' : «'hex'» -> '~'"
  - reason: 'Stopping at the limit or one past it, the payload is unfinished.'
    mutants:
      - 'readPayload: «at < limit» && (digitValue(mem[at]) < MAX_BASE || mem[at] === UNDERSCORE) with <='

stdlib/float-value.ts:
  - reason: '15 hex digits hold at least 57 bits, and rounding looks at 54.'
    mutants:
      - 'DECIDING_HEX_DIGITS: DECIDING_HEX_DIGITS = «16» -> 17'
      - 'DECIDING_HEX_DIGITS: DECIDING_HEX_DIGITS = «16» -> 15'

stdlib/integer-syntax.ts:
  - reason: 'The number here is a lone 0, which is zero in any base.'
    mutants:
      - 'findInteger: base: «16» -> 17'
      - 'findInteger: base: «16» -> 15'

stdlib/integer-value.ts:
  - reason: 'Moves the point at which BigInt takes over, and the double is still exact there.'
    mutants:
      - 'ROOM_FOR_A_DIGIT: ROOM_FOR_A_DIGIT = «2 ** 47» with *'
      - 'ROOM_FOR_A_DIGIT: «2» ** 47 -> 1'
      - 'ROOM_FOR_A_DIGIT: 2 ** «47» -> 46'
      - 'magnitude: «while (at < end && small < ROOM_FOR_A_DIGIT) small = small * base + digitValue(mem[at++]);» dropped'
      - 'magnitude: at < end && «small < ROOM_FOR_A_DIGIT» with <='
      - 'magnitude: at < end && «small < ROOM_FOR_A_DIGIT» with >='

stdlib/integers.ts:
  - reason: 'A number that does not fit an int is undefined, and one that does is unchanged.'
    mutants:
      - 'atoi: BigInt.asIntN(«32», atol(env, s)) -> 33'

stdlib/sort.ts:
  - reason: 'An early exit: sorting no elements, one element, or elements of no bytes changes nothing.'
    mutants:
      - 'qsort: «if (count < 2 || size === 0) return;» dropped'
      - 'qsort: if («count < 2 || size === 0») return; with &&'
      - 'qsort: count < «2» -> 1'
      - 'qsort: size === «0» -> -1'
  - reason: 'The extra address lies past the range that is sorted and copied.'
    mutants:
      - 'qsort: for (let i = 0; «i < count»; i++) order.push(base + i * size); with <='
  - reason: 'Any probe inside the range finds an equal element if there is one, and which is unspecified.'
    mutants:
      - 'bsearch: (high - low) / «2» -> 3'
  - reason: 'An order of 0 has already returned, and an order is an integer.'
    mutants:
      - 'bsearch: if («order < 0») high = middle; with <='
      - 'bsearch: order < «0» -> 1'
  - reason: 'The difference is below 2^31.'
    mutants:
      - 'mergeSort: start + («(end - start) >>> 1») with >>'
  - reason: 'Changes only the order of equal elements, which is unspecified.'
    mutants:
      - 'mergeSort: left < middle && «compare(spare[left], spare[right]) <= 0» with <'
      - 'mergeSort: compare(spare[left], spare[right]) <= «0» -> -1'
  - reason: Both ways copy the same bytes.
    mutants:
      - 'SHORT: SHORT = «64» -> 65'
      - 'SHORT: SHORT = «64» -> 63'
      - 'qsort: if («size > SHORT») mem.set(unsorted.subarray(from, from + size), to); with >='
      - 'qsort: if («size > SHORT») mem.set(unsorted.subarray(from, from + size), to); with <='

string/duplicate.ts:
  - reason: 'A block may be larger than its string.'
    mutants:
      - 'duplicate: length + «1» -> 2'

string/find.ts:
  - reason: 'The byte is known to be there, and memchr stops at the end of memory anyway.'
    mutants:
      - 'rawmemchr: memchr(env, s, c, «env.mem.length - s») with +'

string/match.ts:
  - reason: 'Changes only when and by how much the table grows.'
    mutants:
      - 'sharedBorders: new Uint32Array(«1024») -> 1025'
      - 'sharedBorders: new Uint32Array(«1024») -> 1023'
      - 'doubled: table.length * «2» -> 3'
  - reason: 'An early exit: a needle longer than the haystack is not found by the loop either.'
    mutants:
      - 'findUnits: «if (length > limit) return 0;» dropped'

string/memory.ts:
  - reason: 'Chooses between a loop and a typed-array method that write the same bytes.'
    mutants:
      - 'SHORT: SHORT = «16» -> 17'
      - 'SHORT: SHORT = «16» -> 15'
      - 'memmove: if («n > SHORT») { with >='
      - 'memmove: if («n > SHORT») { with <='
      - 'memset: if («n > SHORT») { with >='
      - 'memset: if («n > SHORT») { with <='
  - reason: 'When dst is src, either direction changes nothing.'
    mutants:
      - 'memmove: if («dst < src») { with <='

string/search.ts:
  - reason: 'The haystack lies inside memory, so its length is the smaller either way.'
    mutants:
      - 'memmem: Math.min(haystackLength, «env.mem.length - haystack») with +'
  - reason: 'The terminator ends the search before either limit.'
    mutants:
      - 'strstr: findUnits(env, TEXT, haystack, «env.mem.length - haystack», needle, strlen(env, needle)) with +'
      - 'strcasestr: findUnits(env, FOLDED_TEXT, haystack, «env.mem.length - haystack», needle, strlen(env, needle)) with +'

string/span.ts:
  - reason: 'No byte indexes the extra entry.'
    mutants:
      - 'marks: new Float64Array(«256») -> 257'
  - reason: 'Each set still gets a mark that is new and not 0.'
    mutants:
      - 'generation: generation = «0» -> 1'
      - 'span: mark = «++generation» -> --generation'

string/tokens.ts:
  - reason: 'Read only if the first call is given NULL, which is undefined.'
    uncovered: true
    mutants:
      - 'position: position: Ptr = «0» -> 1'
      - 'position: position: Ptr = «0» -> -1'

string/version.ts:
  - reason: 'zeros may then pass at, and the next line asks only whether it is below.'
    mutants:
      - 'strverscmp: «zeros < at» && mem[a + zeros] === ZERO with <='

time/calendar.ts:
  - reason: No leap year lies between them.
    mutants:
      - 'daysTo: leapYearsTo(«1969») -> 1968'
      - 'daysTo: leapYearsTo(«1969») -> 1970'
  - reason: Only raises a first guess, which a loop then lowers.
    mutants:
      - 'dateOf: «1971» + Math.floor(days / 365.2425) -> 1972'
      - 'dateOf: «Math.floor»(days / 365.2425) -> Math.ceil'
      - 'dateOf: «Math.min»(11, Math.floor((days - daysTo(year, 0, 1)) / 29)) -> Math.max'
      - 'dateOf: Math.min(«11», Math.floor((days - daysTo(year, 0, 1)) / 29)) -> 12'
      - 'dateOf: «Math.floor»((days - daysTo(year, 0, 1)) / 29) -> Math.ceil'
      - 'dateOf: Math.floor(«(days - daysTo(year, 0, 1)) / 29») with *'
      - 'dateOf: daysTo(year, «0», 1) -> -1 (2)'
      - 'dateOf: daysTo(year, 0, «1») -> 0 (2)'
      - 'dateOf: (days - daysTo(year, 0, 1)) / «29» -> 28'

time/format.ts:
  - reason: No format that is printed without a name has %Z.
    uncovered: true
    mutants:
      - "formatTime: (): string => «''» -> '~'"
  - reason: Any padding but 0 and - is with spaces.
    mutants:
      - "NUMBERS: [({ mday }) => mday, 2, «'_'»] -> '~'"
      - "NUMBERS: [({ hour }) => hour, 2, «'_'»] -> '~'"
      - "NUMBERS: [({ hour }) => hour % 12 || 12, 2, «'_'»] -> '~'"
  - reason: A number has at least one digit.
    mutants:
      - "NUMBERS: [(tm) => isoWeek(tm).year, «1», '0'] -> 0"
      - "NUMBERS: [({ wday }) => wday || 7, «1», '0'] -> 0"
      - "NUMBERS: [({ wday }) => wday, «1», '0'] -> 0"
      - "NUMBERS: [({ year }) => year, «1», '0'] -> 0"

time/parse.ts:
  - reason: Digits make no negative number.
    mutants:
      - 'NUMBERS: [«0», 99, (century) => ({ century })] -> -1'
      - 'NUMBERS: [«0», 23, (hour) => ({ hour, shortHour: false })] -> -1'
      - 'NUMBERS: [«0», 59, (min) => ({ min })] -> -1'
      - 'NUMBERS: [«0», 61, (sec) => ({ sec })] -> -1'
      - 'NUMBERS: [«0», 6, (wday) => ({ wday })] -> -1'
      - 'NUMBERS: [«0», 53, () => ({})] -> -1'
      - 'NUMBERS: [«0», 99, (year) => ({ year: year + (year < 69 ? 2000 : 1900), shortYear: true })] -> -1'
      - 'NUMBERS: [«0», 9999, (year) => ({ year, shortYear: false })] -> -1'
  - reason: The contract leaves out day 366.
    uncovered: true
    mutants:
      - 'NUMBERS: [1, «366», (day) => ({ yday: day - 1 })] -> 365'

time/print.ts:
  - reason: No case has a year that does not fit.
    uncovered: true
    mutants:
      - 'ASCTIME_BYTES: ASCTIME_BYTES = «26» -> 27'
      - 'asctime_r: «text.length < ASCTIME_BYTES» ? writeString(env, dst, text) : fail(env, EOVERFLOW, 0) with <='
      - 'asctime_r: fail(env, EOVERFLOW, «0») -> 1'
      - 'asctime_r: fail(env, EOVERFLOW, «0») -> -1'

time/tm.ts:
  - reason: The port then prints no name, and %Z is optional.
    uncovered: true
    mutants:
      - 'ZONE: ZONE = «48» -> 49'
      - 'ZONE: ZONE = «48» -> 47'
      - 'readZoneName: env.view.getUint32(«at + ZONE», true) with -'
      - 'readZoneName: env.view.getUint32(at + ZONE, «true») -> false'
      - "readZoneName: «name === 0» ? '' : readString(env, name) with !=="
  - reason: A case with %Z has a name.
    uncovered: true
    mutants:
      - 'readZoneName: name === «0» -> 1'
      - 'readZoneName: name === «0» -> -1'
      - "readZoneName: name === 0 ? «''» : readString(env, name) -> '~'"
