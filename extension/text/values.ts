import type { SourceFile } from '../protocol/files.ts';
import { mask } from '../protocol/secrets.ts';
import type { Value, ValueType } from '../protocol/value.ts';
import { maskSecretsInText } from './masking.ts';
import { nameText, printable, quoted } from './quote.ts';

/** Gives the ids by which a reader can ask for more. A copy from the panel has none, because nothing could open them. */
export interface Ids {
  ofObject(handle: number): string;
  ofRequest(key: string): string;
}

/** These types say nothing about a secret but whether there is one. */
const harmlessTypes: ValueType[] = ['boolean', 'null', 'undefined', 'lazy', 'function', 'record', 'date'];

export function joinWords(...words: (string | false | undefined)[]): string {
  return words.filter(Boolean).join(' ');
}

/** A reader will open the file, so this gives its likely place in the project, and says when that is a guess. */
export function fileText({ path, precision, likelyPath }: SourceFile): string {
  // A likely extension alone is not worth a second path.
  if (likelyPath && !likelyPath.startsWith(path))
    return `${nameText(path)} (probably ${nameText(likelyPath)})`;
  return joinWords(nameText(path), precision === 'guess' && '(a guess)');
}

export function idText({ id }: Value, ids: Ids | undefined): string | undefined {
  return id === undefined ? undefined : ids?.ofObject(id);
}

function previewText({ type, text }: Value, maxLength: number | undefined): string {
  if (type === 'string') return quoted(text, maxLength);
  if (type === 'error') return `error ${quoted(text)}`;
  if (type === 'unreadable') return `unreadable ${quoted(text)}`;
  // The strings in such a preview are quoted already.
  if (/^([\w$]{1,40} )?(\(\d+\) )?[[{]/.test(text)) return printable(maskSecretsInText(text));
  return type === 'function' ? nameText(text.replace(/^ƒ /, 'ƒ')).replace(/^ƒ/, 'ƒ ') : nameText(text);
}

function isMasked({ type, text }: Value, isSecret: boolean): boolean {
  // An app may well name a service `auth`.
  const isContainerEntry = type === 'instance' && /^(service|controller|route):[\w/.-]+$/.test(text);
  return isSecret && !harmlessTypes.includes(type) && !isContainerEntry && text !== '';
}

/** Writes a value and its id. A masked object gets no id, since that would open what it holds. */
export function valueText(
  value: Value,
  ids: Ids | undefined,
  { isSecret = false, maxLength }: { isSecret?: boolean; maxLength?: number } = {},
): string {
  if (isMasked(value, isSecret)) return mask;
  const isWorthOpening = value.type !== 'function' && value.type !== 'date' && !/^(\[]|{})$/.test(value.text);
  return joinWords(previewText(value, maxLength), isWorthOpening && idText(value, ids));
}
