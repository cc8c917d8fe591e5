import type { Row } from './row.js';

const STRUCT_COLUMNS = 104;

/** A struct on a line for each side, with carets under the fields that differ. Where it is long, equal ones are left out. */
export function fieldLines(
  variable: string,
  rows: readonly Row[],
  oracleName: string,
): [head: string, text: string][] {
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
      .map((row, i) =>
        i === items.length - 1
          ? row
            ? each(row)
            : gap
          : row
            ? `${each(row)}${comma}`.padEnd(widthOf(row) + 1)
            : gap + comma,
      )
      .join(' ');
  const carets = text((row) => (row.differs ? '^' : ' ').repeat(widthOf(row)), '   ', ' ');
  return [
    ...sides.map((side): [string, string] => [
      side === 'oracle' ? oracleName : side,
      `${variable} = {${text((row) => cellOf(row, side), '...', ',')}}`,
    ]),
    ...(sides.includes('oracle') && sides.includes('port')
      ? [['', ' '.repeat(variable.length + 4) + carets.trimEnd()] as [string, string]]
      : []),
  ];
}
