// The panel's inspector shows secrets to the developer. Text that leaves for an agent or the clipboard must not.
import { isSecretName, mask, maskUrlSecrets } from '../protocol/secrets.ts';

/** Matches `name: value` in a preview or in JSON. A preview may cut the value short, or hold JSON in a string. */
const namedValue = /([\w$@-]{1,60})(\\*"?: ?)(\\+"(?:(?!\\+").)*(?:\\+")?|"(?:\\.|[^"\\])*"?|-?\d[\d.]*)/g;
const credential = /\b(Bearer|Basic) (?=[\w.~+/=-]*[\d=])[\w.~+/=-]{8,}|\beyJ[\w-]{8,}[\w.-]*/g;

/** The properties that say what a `value` beside them is, as in `{ key: 'api_key', value }` or a password field. */
export const labelNames = ['key', 'name', 'type', 'autocomplete'];

/** Masks secret params in URLs, values under secret names, and text that has the form of a token. */
export function maskSecretsInText(text: string): string {
  const hasSecretLabel = [...text.matchAll(namedValue)].some(
    ([, name = '', , value = '']) => labelNames.includes(name) && isSecretName(value),
  );
  const masked = text
    .replace(namedValue, (pair, name: string, separator: string) =>
      isSecretName(name) || (hasSecretLabel && name === 'value') ? `${name}${separator}${mask}` : pair,
    )
    .replace(credential, (_token, scheme?: string) => (scheme ? `${scheme} ${mask}` : mask));
  // A URL in a preview ends at its closing quote, which must stay.
  return masked
    .split('"')
    .map((part) => maskUrlSecrets(part))
    .join('"');
}

interface Named {
  name: string;
  value?: { type: string; text: string };
}

const bareName = (name: string): string => name.replace(/^(@|this\.)/, '');

export const isValueName = (name: string): boolean => /^_?value$/.test(bareName(name));

/** Returns the test for the names of one object's properties. */
export function secretTestFor(properties: Named[]): (name: string) => boolean {
  const hasSecretLabel = properties.some(
    ({ name, value }) =>
      labelNames.includes(bareName(name)) && value?.type === 'string' && isSecretName(value.text),
  );
  return (name) => isSecretName(name) || (hasSecretLabel && isValueName(name));
}
