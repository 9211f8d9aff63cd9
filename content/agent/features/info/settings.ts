import { type Fact, maxFacts } from '../../../../extension/protocol/info.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import { isSecretSetting, mask, maskUrlSecrets } from '../../../../extension/protocol/secrets.ts';
import { plainCopy } from '../data/plain-values.ts';

const maxTextLength = 500;

function* leavesOf(value: unknown, path: string[]): Generator<[string[], unknown]> {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length === 0 && path.length > 0) yield [path, value];
  for (const [key, inner] of entries) yield* leavesOf(inner, [...path, key]);
}

/** Returns a row for each setting, named by its path. A report is posted in public, so anything like a key is masked. */
export function settingsIn(settings: object | undefined, reveal: boolean): Fact[] {
  const copy = plainCopy(settings, { masked: false, budget: maxFacts });
  return [...leavesOf(copy, [])].slice(0, maxFacts).map(([path, value]) => {
    const format = (each: unknown): string => clip(JSON.stringify(each) ?? 'ƒ', maxTextLength);
    const name = clip(path.join('.'), maxTextLength);
    const couldBeSecret = typeof value === 'number' || (typeof value === 'string' && value !== '');
    const maskedValue =
      typeof value === 'string' ? maskUrlSecrets(value.slice(0, 10 * maxTextLength), isSecretSetting) : value;
    const text = couldBeSecret && path.some(isSecretSetting) ? mask : format(maskedValue);
    const unmaskedText = format(value);
    return text === unmaskedText
      ? { name, text }
      : { name, text, masked: true, revealed: reveal ? unmaskedText : undefined };
  });
}
