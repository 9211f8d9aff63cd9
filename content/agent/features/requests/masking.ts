import { isSecretName, mask, maskUrlSecrets } from '../../../../extension/protocol/secrets.ts';
import { type Copy, Omitted, isHash } from '../../../ember/bounded-copy.ts';

/** Masks the secrets in a text's URLs, unless the user has revealed them. */
export function maskText(text: string, unmasked = false): string {
  return unmasked ? text : maskUrlSecrets(text);
}

/** Whether a property holds a secret. That includes the `value` of a setting such as `{ key: 'api_key', value }`. */
export function isSecretProperty(holder: object, key: string): boolean {
  if (isSecretName(key)) return true;
  const { key: label, name } = holder as Record<string, unknown>;
  return key === 'value' && [label, name].some((each) => typeof each === 'string' && isSecretName(each));
}

/** Formats a query or a list of ids on one line. */
export function inlineText(copy: Copy, unmasked: boolean): string {
  if (copy instanceof Omitted) return '…';
  if (Array.isArray(copy)) return `[${copy.map((item) => inlineText(item, unmasked)).join(', ')}]`;
  if (!isHash(copy)) return JSON.stringify(typeof copy === 'string' ? maskText(copy, unmasked) : copy);
  const entries = Object.entries(copy).map(
    ([key, value]) =>
      `${key}: ${!unmasked && isSecretProperty(copy, key) ? mask : inlineText(value, unmasked)}`,
  );
  return `{${entries.join(', ')}}`;
}
