import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import { tryRead } from '../../../ember/faults.ts';
import { type Copy, Cut, isHash } from '../../../ember/bounded-copy.ts';

/** Masks the password and the secret params of any URL or form body in a text. */
export function maskText(text: string, depth = 0): string {
  return text
    .replace(/(\/\/[^\s/:@]*:)[^\s/@]+@/g, `$1${mask}@`)
    .replace(/(^|[?&#;])([^\s=?&#;]+)=([^\s&#]+)/g, (whole, lead: string, name: string, value: string) => {
      const isSecret = isSecretName(tryRead(() => decodeURIComponent(name)) ?? name);
      // A param may itself hold a URL, as a redirect's does.
      const inner = tryRead(() => decodeURIComponent(value)) ?? value;
      const holdsSecret =
        !isSecret && inner.includes('?') && depth < 2 && maskText(inner, depth + 1) !== inner;
      return isSecret || holdsSecret ? `${lead}${name}=${mask}` : whole;
    });
}

/** Also the `value` of a setting such as `{ key: 'api_key', value }`. */
export function isSecretAt(holder: object, key: string): boolean {
  if (isSecretName(key)) return true;
  const { key: label, name } = holder as Record<string, unknown>;
  return key === 'value' && [label, name].some((each) => typeof each === 'string' && isSecretName(each));
}

/** One line for a query or a list of ids. */
export function lineOf(copy: Copy, unmasked: boolean): string {
  if (copy instanceof Cut) return '…';
  if (Array.isArray(copy)) return `[${copy.map((item) => lineOf(item, unmasked)).join(', ')}]`;
  if (!isHash(copy)) return JSON.stringify(typeof copy === 'string' && !unmasked ? maskText(copy) : copy);
  const entries = Object.entries(copy).map(
    ([key, value]) => `${key}: ${!unmasked && isSecretAt(copy, key) ? mask : lineOf(value, unmasked)}`,
  );
  return `{${entries.join(', ')}}`;
}
