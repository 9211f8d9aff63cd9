import { plural } from '../../ui/plural.ts';

/** One decimal is enough, because browsers round the page's clock to 0.1 ms or more. */
export function formatDuration(durationMs: number): string {
  return `${durationMs.toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 })} ms`;
}

export function formatRenderCount(count: number): string {
  return plural(count, 'render');
}
