import { plural } from '../../ui/plural.ts';

/** Browsers round the page's clock to a tenth of a millisecond, or coarser. */
export function milliseconds(time: number): string {
  return `${time.toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 })} ms`;
}

export function renders(count: number): string {
  return plural(count, 'render');
}
