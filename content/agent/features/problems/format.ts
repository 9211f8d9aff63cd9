import { listText } from '../../../../extension/text/list.ts';
import type { StoreRequest } from '../../../ember/requests/request.ts';
import { maskText } from '../requests/masking.ts';

const maxListedNames = 8;

/** Formats names as "`a`, `b` and `c`". */
export function formatList(names: string[]): string {
  const parts = names.slice(0, maxListedNames).map((name) => `\`${name}\``);
  if (names.length > maxListedNames) parts.push(`${names.length - maxListedNames} more`);
  return listText(parts);
}

/** Formats a request as `GET /api/posts/1`, if its HTTP request was recorded. */
export function formatHttpRequest({ method = '', url }: StoreRequest): string | undefined {
  return url && `${method} ${maskText(url)}`.trim();
}
