// The page is untrusted, and its text goes to terminals and to language models. These keep it on one line, as data.
import { clip, limits } from '../protocol/limits.ts';
import { maskSecretsInText } from './masking.ts';

/** Matches control characters, line separators, the marks that reorder text, and the invisible tag characters. */
const unsafeCharacters = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\u{e0000}-\u{e007f}]/gu;

const escapeCharacter = (character: string): string =>
  character
    .split('')
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .join('');

/** Escapes a line, so that text from the page can neither start another line nor send commands to a terminal. */
export function printable(line: string): string {
  return line.replace(unsafeCharacters, escapeCharacter);
}

/** Writes text from the page as a JSON string, with its secrets masked. */
export function quoted(text: string, maxLength: number = limits.textLength): string {
  return printable(JSON.stringify(clip(maskSecretsInText(text), maxLength)));
}

/** Matches one word, such as a path, a URL or `<SongRow>`, and labels such as `song 12` or `song (new)`. */
const plainName = /^[^\s"]{1,200}( [\w().:/-]{1,80}){0,2}$/;

/** Writes a name as it is, unless it could be read as a sentence. */
export function nameText(name: string): string {
  return plainName.test(name) ? printable(maskSecretsInText(name)) : quoted(name, limits.previewLength);
}

/** Writes one of the agent's own sentences. It may hold the page's values, which the agent has put in quotes. */
export function remarkText(remark: string): string {
  return printable(maskSecretsInText(remark));
}
