import { printable } from '../extension/text/quote.ts';

export { printable };

/** JSON escapes only some control characters by itself. The result still parses to the same value. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).split('\n').map(printable).join('\n');
}

/** Leaves out the user name and password, so that they do not reach a log. */
export function printableUrl(url: URL): string {
  return url.origin + url.pathname + url.search + url.hash;
}

/** Pads each cell to the width of its column. */
export function alignColumns(table: string[][]): string[] {
  const rows = table.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}
