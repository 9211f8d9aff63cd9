import { type Fact, mostFacts } from '../../../../extension/protocol/info.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import { isSecretName, mask } from '../../../../extension/protocol/secrets.ts';
import { plainCopy } from '../data/plain-values.ts';

const longestValue = 500;

/** A report is pasted in public, so in a config any key or DSN counts, as `stripeKey` does. */
function isSecretSetting(name: string): boolean {
  return (
    isSecretName(name) || /(^|[^a-z])(keys?|dsn|salt)$|(Keys?|KEYS?|Dsn|DSN|Salt|SALT)$|licen[cs]e/.test(name)
  );
}

/** A URL may carry a secret before its host or in its query. */
function maskedUrls(text: string): string {
  return text
    .replace(/(:\/\/)[^/\s@]+@/g, `$1${mask}@`)
    .replace(/([?&#])([\w.-]+)=[^&#\s]+/g, (whole, lead: string, name: string) =>
      isSecretSetting(name) ? `${lead}${name}=${mask}` : whole,
    );
}

function* leavesOf(value: unknown, path: string[]): Generator<[string[], unknown]> {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  if (entries.length === 0 && path.length > 0) yield [path, value];
  for (const [key, inner] of entries) yield* leavesOf(inner, [...path, key]);
}

/** One fact for each setting, named by its path. */
export function settingsIn(settings: object | undefined, reveal: boolean): Fact[] {
  const copy = plainCopy(settings, { masked: false, budget: mostFacts });
  return [...leavesOf(copy, [])].slice(0, mostFacts).map(([path, value]) => {
    const written = (each: unknown): string => clip(JSON.stringify(each) ?? 'ƒ', longestValue);
    const name = clip(path.join('.'), longestValue);
    const couldBeSecret = typeof value === 'number' || (typeof value === 'string' && value !== '');
    const safe = typeof value === 'string' ? maskedUrls(value.slice(0, 10 * longestValue)) : value;
    const text = couldBeSecret && path.some(isSecretSetting) ? mask : written(safe);
    const whole = written(value);
    return text === whole
      ? { name, text }
      : { name, text, masked: true, revealed: reveal ? whole : undefined };
  });
}
