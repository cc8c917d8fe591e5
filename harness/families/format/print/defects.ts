import type { Arg, Case } from '../../../case/case.js';
import type { Correction, Defect } from '../../../contract/family.js';
import { caseOf } from '../../calls.js';
import { carriesIntoExponent, padsFloatLeftward, significantDigits } from './format.js';
import { isField, modelOf, withModel } from './model.js';

/** `%#g` that rounds up into an exponent is `%#e` with one digit less. */
function hashGAsE(subject: Case, formatAt: number): Correction[] {
  const model = modelOf(subject, formatAt);
  return model.parts.flatMap((part, index) => {
    if (!isField(part)) return [];
    const digits = significantDigits(part.precision?.value);
    if (!carriesIntoExponent(part, digits, Number(part.value))) return [];
    const field = {
      ...part,
      conversion: part.conversion === 'g' ? 'e' : 'E',
      precision: { value: digits - 1, star: false },
    };
    return {
      ask: withModel(subject, formatAt, { parts: model.parts.with(index, field), positional: false }),
    };
  });
}

/** Without positions, glibc pads the same field rightly. */
function withoutPositions(subject: Case, formatAt: number): Correction[] {
  const { parts, positional } = modelOf(subject, formatAt);
  const covered =
    positional && parts.some((part) => isField(part) && padsFloatLeftward(part, part.width?.value ?? 0));
  return covered ? [{ ask: withModel(subject, formatAt, { parts, positional: false }) }] : [];
}

function inEach(test: (subject: Case, formatAt: number) => Correction[]): Defect['covers'] {
  return {
    snprintf: (subject) => test(subject, 2),
    sprintf: (subject) => test(subject, 1),
    asprintf: (subject) => test(subject, 1),
  };
}

const printing = (format: string, ...values: Arg[]): Case =>
  caseOf('snprintf', '#'.repeat(16), 16n, `${format}\0`, ...values);

export const PRINT_DEFECTS: Defect[] = [
  { name: 'hash-g-drops-zeros', covers: inEach(hashGAsE), probes: [printing('%#g', 999999.5)] },
  {
    name: 'positional-width-pads-zeros',
    covers: inEach(withoutPositions),
    probes: [printing('%1$0*2$g', 5, -4n)],
  },
];
