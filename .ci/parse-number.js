// Holds the bundled strtod and strtof to the data set in the folder given: nigeltao/parse-number-fxx-test-data.
// A line is the f16, f32 and f64 bits in hex, then the text.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strtod, strtof } from '../dist/ports/index.js';

const folder = process.argv[2];
const lines = readdirSync(folder)
  .filter((file) => file.endsWith('.txt'))
  .flatMap((file) => readFileSync(join(folder, file), 'latin1').split('\n'))
  .filter((line) => line !== '');

const [END, TEXT] = [4, 8];
const failures = lines.filter((line) => {
  const [, single, double, text] = line.split(' ');
  const mem = new Uint8Array(TEXT + text.length + 1);
  mem.set(Buffer.from(text, 'latin1'), TEXT);
  const env = { mem, view: new DataView(mem.buffer), errno: 0, malloc: () => 0, free() {} };
  const gives = (port, value) =>
    Object.is(port(env, TEXT, END), value) && env.view.getUint32(END, true) === TEXT + text.length;
  return (
    !gives(strtof, Buffer.from(single, 'hex').readFloatBE()) ||
    !gives(strtod, Buffer.from(double, 'hex').readDoubleBE())
  );
});

for (const line of failures.slice(0, 20)) console.error(`wrong: ${line.slice(0, 200)}`);
console.log(`parse-number: ${lines.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = lines.length > 0 && failures.length === 0 ? 0 : 1;
