// The panel's inspector shows secrets to the developer. Text that leaves for an agent or the clipboard must not.
import { isSecretName, mask, maskUrlSecrets } from '../protocol/secrets.ts';

/** Matches the start of `name: value` in a preview or in JSON. */
const pairStart = /(?<![\w$@-])([\w$@-]{1,60})\\*"?: ?/g;
/** A preview may cut a value short, or hold JSON in a string, whose quotes are then escaped. */
const pairValue = /\\+"(?:(?!\\+").)*(?:\\+")?|"(?:\\.|[^"\\])*"?|-?\d[\d.]*/y;
const credential = /\b(Bearer|Basic) (?=[\w.~+/=-]*[\d=])[\w.~+/=-]{8,}|\beyJ[\w-]{8,}[\w.-]*/g;

/** The properties that say what a `value` beside them is, as in `{ key: 'api_key', value }` or a password field. */
export const labelNames = ['key', 'name', 'type', 'autocomplete'];

/** Finds the pairs at every depth, so one may lie within the value of another. */
function pairsIn(text: string): { name: string; value: string; start: number }[] {
  return [...text.matchAll(pairStart)].flatMap(({ 0: head, 1: name = '', index }) => {
    const start = (pairValue.lastIndex = index + head.length);
    const [value] = pairValue.exec(text) ?? [];
    return value === undefined ? [] : { name, value, start };
  });
}

function maskPairs(text: string): string {
  const pairs = pairsIn(text);
  const hasSecretLabel = pairs.some(({ name, value }) => labelNames.includes(name) && isSecretName(value));
  let result = '';
  let end = 0;
  for (const { name, value, start } of pairs) {
    if (start < end || !(isSecretName(name) || (hasSecretLabel && name === 'value'))) continue;
    result += text.slice(end, start) + mask;
    end = start + value.length;
  }
  return result + text.slice(end);
}

/** Masks secret params in URLs, values under secret names, and text that has the form of a token. */
export function maskSecretsInText(text: string): string {
  const masked = maskPairs(text).replace(credential, (_token, scheme?: string) =>
    scheme ? `${scheme} ${mask}` : mask,
  );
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
