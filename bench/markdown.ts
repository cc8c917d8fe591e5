export function printHeading(title: string): void {
  console.log(`## ${title}\n`);
}

export function printParagraph(...sentences: string[]): void {
  console.log(`${sentences.join(' ')}\n`);
}

function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Prints each row as soon as it is measured. */
export async function printTable(
  columns: readonly string[],
  rows: Iterable<readonly string[]> | AsyncIterable<readonly string[]>,
): Promise<void> {
  printRow(columns);
  printRow(columns.map(() => '---'));
  for await (const row of rows) printRow(row);
  console.log();
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}
