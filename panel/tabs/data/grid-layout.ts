import { useRef } from 'preact/hooks';
import type { Cell, RecordRow, Records } from '../../../extension/protocol/data.ts';
import { useFindings } from '../problems/findings.ts';
import { cellText } from './cells.tsx';

const characterWidth = 6.7;

function widthFor(title: string, texts: string[], maxWidth: number): number {
  const longest = Math.max(title.length + 2, ...texts.map((text) => text.length));
  return Math.min(maxWidth, Math.ceil(longest * characterWidth) + 16);
}

function isBlank(cell: Cell | undefined): boolean {
  return cell !== undefined && cell.was === undefined && /^(null|undefined|"")?$/.test(cellText(cell));
}

interface FittedColumns {
  idWidth: number;
  /** The widths of the attributes, in the order of the answer's columns. */
  widths: number[];
  /** The attributes, with those last that none of the rows has a value for. */
  defaultOrder: string[];
}

/** Fits the columns to the first rows that arrive. They then stay fixed, so that scrolling moves no column. */
export function useFittedColumns(answer: Records | undefined): FittedColumns {
  const sample = useRef<RecordRow[]>([]);
  if (!sample.current[0]?.cells.length && answer) sample.current = answer.rows;
  const rows = sample.current;
  const names = answer?.columns ?? [];
  // The id column also fits the record count, because later ids often have as many digits.
  const ids = [String(answer?.total), 'none', ...rows.map(({ id }) => id ?? '')];
  const blank = names.filter((_name, index) => rows.every(({ cells }) => isBlank(cells[index])));
  return {
    idWidth: widthFor('id', ids, 130),
    widths: names.map((name, index) =>
      widthFor(
        name,
        rows.map(({ cells }) => (cells[index] ? cellText(cells[index]) : '')),
        220,
      ),
    ),
    defaultOrder: [...names.filter((name) => !blank.includes(name)), ...blank],
  };
}

/**
 * Returns whether a row has a state or a problem to show. A long list sends only some of its rows, so there the answer
 * stays true once it has been, and scrolling does not take the column away again.
 */
export function useHasStates(answer: Records | undefined): boolean {
  const { undismissed } = useFindings();
  const hadStates = useRef(false);
  const { rows = [], total = 0 } = answer ?? {};
  const keysWithProblems = new Set(
    undismissed.value.flatMap(({ links }) => links.filter(({ to }) => to === 'record').map(({ key }) => key)),
  );
  const hasStates = rows.some(({ key, states }) => states.length > 0 || keysWithProblems.has(key));
  hadStates.current = hasStates || (hadStates.current && rows.length < total);
  return hadStates.current;
}
