import type { ExportedRecord } from '../../../extension/protocol/data.ts';

export interface Format {
  label: string;
  extension: string;
  mime: string;
  /** Starts a file. `add` takes the records one by one, and `finish` returns the file's chunks. */
  open(): { add(record: ExportedRecord): void; finish(): string[] };
}

export const json: Format = {
  label: 'JSON',
  extension: 'json',
  mime: 'application/json',
  open() {
    const lines: string[] = [];
    return {
      add: (record) => void lines.push(`${lines.length > 0 ? ',' : ''}\n${JSON.stringify(record)}`),
      finish: () => ['{"format":"emberscope-records","version":1,"records":[', ...lines, '\n]}\n'],
    };
  },
};

/** A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe. */
export function csvCell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const safe = /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) ? `'${text}` : text;
  // Semicolons and tabs separate cells in some locales.
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function membersText(members: unknown): string | null {
  const list = (Array.isArray(members) ? members : [members]).filter(Boolean) as Partial<ExportedRecord>[];
  return list.map(({ type, id }) => `${type}:${id ?? 'new'}`).join(' ');
}

export const csv: Format = {
  label: 'CSV',
  extension: 'csv',
  mime: 'text/csv;charset=utf-8',
  open() {
    // Later records may bring more columns, so each line is padded only at the end.
    const columns = new Map<string, number>();
    const lines: { text: string; width: number }[] = [];
    return {
      add({ type, id, attributes, relationships, raw = [], checkedOut = {} }) {
        const cells: string[] = [];
        const related = Object.entries(relationships).map(
          ([name, members]) => [name, membersText(members)] as const,
        );
        const values = Object.entries(attributes).map(
          ([name, value]) => [raw.includes(name) ? `${name} (raw)` : name, value] as const,
        );
        const edits = Object.entries(checkedOut).map(
          ([name, value]) => [`${name} (checked out)`, value] as const,
        );
        for (const [name, value] of [...values, ...related, ...edits]) {
          if (!columns.has(name)) columns.set(name, columns.size);
          cells[columns.get(name) as number] = csvCell(value);
        }
        lines.push({ text: [csvCell(type), csvCell(id), ...cells].join(','), width: cells.length });
      },
      finish: () => [
        // Without the byte order mark, Excel reads UTF-8 as a legacy encoding.
        `\uFEFF${['model', 'id', ...columns.keys()].map(csvCell).join(',')}\r\n`,
        ...lines.map(({ text, width }) => `${text}${','.repeat(columns.size - width)}\r\n`),
      ],
    };
  },
};
