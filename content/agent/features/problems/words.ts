import type { StoreRequest } from '../../../ember/requests/request.ts';
import { maskText } from '../requests/masking.ts';

const mostListed = 8;

/** Such as "`a`, `b` and `c`". */
export function listed(names: string[]): string {
  const parts = names.slice(0, mostListed).map((name) => `\`${name}\``);
  if (names.length > mostListed) parts.push(`${names.length - mostListed} more`);
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts.join('');
}

/** Such as `GET /api/posts/1`, where the HTTP request was seen. */
export function httpOf({ method = '', url }: StoreRequest): string | undefined {
  return url && `${method} ${maskText(url)}`.trim();
}
