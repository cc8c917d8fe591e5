import { UsageError } from '../../base/errors.js';
import { errnoNumber } from '../../case/errno.js';
import { declare } from '../../case/literals.js';
import type { Contract } from '../../contract/contract.js';
import { ReturnKind } from '../../contract/returns.js';
import { libcContracts } from '../../families/catalog.js';
import { CaseDecoder } from '../../formats/case-decode.js';
import type { Report } from '../../formats/report-schema.js';
import { prototypeOf } from '../prototype.js';
import { headComment } from './c/comment.js';
import { type Callee, parseDeclaration } from './c/declaration.js';
import { helpers } from './c/helpers.js';
import { mainFunction, needsQuotes } from './c/main.js';

/** Each header, and the words that call for it. */
const HEADERS: Readonly<Record<string, RegExp>> = {
  'errno.h': /^errno$/,
  'limits.h': /^(INT|LONG)_(MIN|MAX)$/,
  'locale.h': /^setlocale$/,
  'math.h': /^(NAN|INFINITY|isnan)$/,
  'stdbool.h': /^bool$/,
  'stddef.h': /^(wchar|ptrdiff)_t$/,
  'stdint.h': /^(SIZE_MAX|u?int(\d+|max|ptr)_t)$/,
  'stdio.h': /^printf$/,
  'stdlib.h': /^(aligned_alloc|setenv|malloc|free|strtod)$/,
  'string.h': /^(mem(chr|cpy)|strchr)$/,
  'sys/mman.h': /^mmap$/,
  'unistd.h': /^(ssize_t|sysconf)$/,
  'wchar.h': /^wint_t$/,
};

/** Those outside strings and comments. */
function wordsOf(code: string): string[] {
  const tokens = code.match(/'(?:\\.|[^'\\])'|"(?:\\.|[^"\\])*"|\/\/.*|\w+/g) ?? [];
  return [...new Set(tokens.filter((token) => /^\w/.test(token)))];
}

/** The user's own C may share a name with a function of the C library, and nothing else. */
function contractOf(
  { function: name, prototype, environment, c }: Report,
  contracts: ReadonlyMap<string, Contract>,
): Contract | undefined {
  if (c) return undefined;
  const contract = contracts.get(name);
  const libraries = ['glibc', contract?.binding.fallback?.name];
  const same = contract && (prototype === undefined || prototype === prototypeOf(contract));
  return same || libraries.includes(environment.oracle) ? contract : undefined;
}

/** A prototype does not say that a result is allocated, or how long it is. The recorded answer does. */
function recordedBlocks({ glibc }: Report): Callee['allocates'] {
  const blocks = (glibc.returns ?? [glibc.return]).map((value) =>
    typeof value === 'object' ? value?.allocated : undefined,
  );
  return blocks.some((block) => block !== undefined) ? blocks.map((block) => block?.length ?? 0) : undefined;
}

function calleeOf(report: Report, contract: Contract | undefined): Callee {
  const prototype = contract ? prototypeOf(contract) : report.prototype;
  if (prototype === undefined)
    throw new UsageError(
      `${report.function} is not a function that libcdiff lists, so its report needs a "prototype" to declare it from.`,
    );
  const name = contract?.name ?? report.function;
  const isAllocated = contract?.returns.kind === ReturnKind.Allocated;
  const recorded = isAllocated || !contract ? recordedBlocks(report) : undefined;
  return {
    ...parseDeclaration(prototype),
    ...(contract?.returns.kind === ReturnKind.SignedSize && { returns: 'ssize_t' }),
    alias: `call_${name}`,
    symbol: (report.environment.oracle === 'glibc' && contract?.binding.symbol) || name,
    contract,
    structs: report.c?.structs ?? [],
    allocates: isAllocated && !contract.allocates ? 'string' : recorded,
  };
}

function binding({ alias, symbol, returns, params, variadic }: Callee, shimmed: boolean): string {
  const list = [...params, ...(variadic ? ['...'] : [])].join(', ') || 'void';
  if (shimmed) return `extern ${declare(returns, `(*volatile ${alias})`)}(${list});`;
  return `${declare(returns, `symbol_${symbol}`)}(${list}) __asm__("${symbol}");
static __typeof__(symbol_${symbol}) *volatile ${alias} = symbol_${symbol};`;
}

/** A standalone C program that makes the report's calls, and prints the oracle's answer as a report has it. */
export function renderCProgram(report: Report, contracts = libcContracts()): string {
  const { subject } = new CaseDecoder(report.case);
  const contract = contractOf(report, contracts);
  const callee = calleeOf(report, contract);
  const { symbol } = callee;
  const callees = subject.calls.map((_, call) => {
    const name = subject.functions?.[call];
    if (name === undefined) return callee;
    if (!contract?.of(name)) throw new UsageError(`${name} cannot be in a case of ${report.function}.`);
    return calleeOf(report, contract.of(name));
  });
  const shimmed = report.c?.include !== undefined;
  const { errno } = report.glibc;
  const recorded = typeof errno === 'string' && errnoNumber(errno) !== undefined ? [errno] : [];
  const available = helpers(
    subject.buffers.some(({ atEnd }) => atEnd),
    subject.buffers.some(({ name }) => needsQuotes(name)) ? "'" : '',
    [...new Set(['ERANGE', 'EINVAL', ...recorded])],
  );

  const bindings = [
    '// By its symbol and through a volatile pointer: no header can redirect the call, and no compiler can answer it.',
    ...new Set([callee, ...callees].map((own) => binding(own, shimmed))),
  ];
  const parts = [bindings.join('\n'), mainFunction(subject, callees)];
  // Only the helpers that are used, since any other would draw a warning.
  const words = new Set(parts.flatMap(wordsOf));
  for (const [name, code] of Object.entries(available).reverse()) {
    if (!words.has(name)) continue;
    parts.unshift(code);
    for (const word of wordsOf(code)) words.add(word);
  }
  const directives = [
    '#define _DEFAULT_SOURCE 1',
    ...Object.entries(HEADERS)
      .filter(([, pattern]) => [...words].some((word) => pattern.test(word)))
      .map(([header]) => `#include <${header}>`),
    // A helper with the name of the user's function would take its symbol.
    ...(Object.hasOwn(available, symbol) ? [`#define ${symbol} ${symbol}_helper`] : []),
  ];
  const program = [directives.join('\n'), ...parts].join('\n\n');
  const shim = `#ifdef SHIM
// The function has no symbol, so this part is compiled together with its source.
extern __typeof__(${symbol}) ${symbol};
__typeof__(${symbol}) *volatile ${callee.alias} = ${symbol};
#else`;
  return `${headComment(report, contract)}\n\n${shimmed ? `${shim}\n${program}\n#endif` : program}\n`;
}
