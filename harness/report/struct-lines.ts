import type { Row } from './row.js';

/** The heads of a finding's lines stand in a column of their own. */
export type Line = readonly [head: string, text: string];

const STRUCT_COLUMNS = 104;

/** A struct on a line for each side, with carets under the fields that differ. Where it is long, equal ones are left out. */
export function fieldLines(variable: string, rows: readonly Row[], oracleName: string): Line[] {
  const sides = (['oracle', 'baseline', 'port'] as const).filter((side) =>
    rows.some((row) => row[side] !== undefined),
  );
  const cellOf = (row: Row, side: (typeof sides)[number]): string =>
    `${row.label.slice(variable.length)} = ${row[side] ?? '?'}`;
  const widthOf = (row: Row): number => Math.max(...sides.map((side) => cellOf(row, side).length));
  const first = rows.findIndex(({ differs }) => differs);
  const priority = (row: Row): number =>
    row.differs && sides.length > 1 ? rows.indexOf(row) - rows.length : Math.abs(rows.indexOf(row) - first);
  let room = STRUCT_COLUMNS;
  const kept = rows
    .toSorted((a, b) => priority(a) - priority(b))
    .filter((row, i) => (room -= widthOf(row) + 2) >= 0 || i === 0);
  const items = rows.flatMap((row, i) =>
    kept.includes(row) ? row : i === 0 || kept.includes(rows[i - 1]) ? undefined : [],
  );
  const text = (each: (row: Row) => string, gap: string, comma: string): string =>
    items
      .map((row, i) => {
        const own = row ? each(row) : gap;
        return i === items.length - 1 ? own : (own + comma).padEnd(row ? widthOf(row) + 1 : 0);
      })
      .join(' ');
  const carets = text((row) => (row.differs ? '^' : ' ').repeat(widthOf(row)), '   ', ' ');
  const lines = sides.map((side): Line => [
    side === 'oracle' ? oracleName : side,
    `${variable} = {${text((row) => cellOf(row, side), '...', ',')}}`,
  ]);
  if (!sides.includes('oracle') || !sides.includes('port')) return lines;
  return [...lines, ['', ' '.repeat(variable.length + 4) + carets.trimEnd()]];
}
