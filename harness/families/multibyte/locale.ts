// A C library in WebAssembly starts in the C locale, where it takes no UTF-8. That is no fault of its functions.
import type { Binding } from '../../contract/spec.js';
import type { WasmModule } from '../../contract/type.js';

export const ACUTE = 0xe9;

/** Where a string of that one character stands, in UTF-8 and wide, and how to get a pointer to either. */
interface Sample {
  readonly text: number;
  readonly wide: number;
  slot(target: number): number;
}

/** `takes` says whether the function does better with the sample than it would in the C locale. */
export const probing = (takes: (sample: Sample, call: WasmModule['call']) => boolean): Binding => ({
  utf8({ view, scratch, call }) {
    view.setUint32(scratch, 0xc3a90000);
    view.setBigUint64(scratch + 8, BigInt(ACUTE), true);
    const slot = (target: number): number => (view.setUint32(scratch + 16, target, true), scratch + 16);
    return takes({ text: scratch, wide: scratch + 8, slot }, call);
  },
});
