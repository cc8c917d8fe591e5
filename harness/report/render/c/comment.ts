import { basename, dirname } from 'node:path';
import { clip, printable, shellPath, shellWord } from '../../../base/text.js';
import type { Contract } from '../../../contract/contract.js';
import type { Report } from '../../../formats/report-schema.js';
import { defectText, opinionText } from '../../text.js';

/** A backslash at the end, or the trigraph for one, would join the next line to the comment. */
const commentLine = (text: string): string =>
  `// ${printable(text).replace(/(\\|\?\?\/)(?=\s*$)/, '$1.')}`.trimEnd();

/** What `cc` needs after the program to reach the oracle. `-l:` takes a library without its development package. */
function linkWords(oracle: string, contract: Contract | undefined): string[] {
  if (oracle === 'glibc') return contract?.binding.file ? [`-l:${contract.binding.file}`] : [];
  const fallback = contract?.binding.fallback;
  if (oracle === fallback?.name) return [`-l:${fallback.library}`];
  if (!/\.so(\.\d+)*$/.test(oracle)) return ['-fsigned-char', shellPath(oracle)];
  return [`-L${dirname(oracle)}`, `-l:${basename(oracle)}`, `-Wl,-rpath,${dirname(oracle)}`].map(shellWord);
}

/** For C that libcdiff compiled. Any other header among the sources is compiled as C too. */
function buildCommand({ sources = [], flags = [], include }: NonNullable<Report['c']>): string {
  const own = ['-fsigned-char', ...flags.map(shellWord)];
  const others = sources
    .filter((file) => file !== include)
    .flatMap((file) => (file.endsWith('.h') ? ['-x c', shellPath(file), '-x none'] : shellPath(file)));
  if (include === undefined) return ['cc repro.c', ...others, ...own, '-lm'].join(' ');
  const shim = ['cc repro.c -c -DSHIM -include', shellPath(include), ...own, '-o shim.o'];
  return [...shim, '&& cc repro.c shim.o', ...others, ...own, '-lm'].join(' ');
}

/** What the program is about, and how to build it. */
export function headComment(report: Report, contract: Contract | undefined): string {
  const { summary, call, history, longBits, environment } = report;
  const { oracle, glibc, arch } = environment;
  const link = linkWords(oracle, contract);
  return [
    clip(summary, 400),
    `  ${clip(call, 400)}`,
    ...opinionText(report).map((text) => `  ${text}`),
    '',
    `Prints the answer of ${oracle}. The report was made with glibc ${glibc} on ${arch}.`,
    ...defectText(report),
    ...(longBits
      ? [`The port's long has ${longBits} bits, and so has that of the report's answer. Here it has 64.`]
      : []),
    ...(Object.keys(report.case.stress ?? {}).some((name) => !/errno|nan/.test(name))
      ? ['Of the conditions under "stress", those that matter only to the port are left out.']
      : []),
    ...(history ? ["The report's history matters only to the port, and is left out."] : []),
    oracle !== 'glibc' ? `Save this as repro.c, and link it with ${oracle}:` : 'Save this as repro.c, then:',
    `  ${report.c?.sources ? buildCommand(report.c) : ['cc repro.c', ...link].join(' ')} -o repro && ./repro`,
  ]
    .map(commentLine)
    .join('\n');
}
