import { cachedByText } from './text-cache.ts';

/** The text that replaces a secret until the user reveals it. */
export const mask = '••••••';

// These match only as whole words, because longer words such as `author` and `tokenizer` are no secrets.
const secretWord = / (pass|passwd|pwd|passcode|tokens?|secrets?|auth|authori[sz]ation|jwt|otp|cvv|cvc|ssn) /;
const secretPart =
  /password|passphrase|credential|cookie|(api|private|access|signing|encryption) ?key|session ?id|(access|auth|refresh|api|csrf|xsrf|id)token|(client|api)secret/;

/** Whether an attribute, key, header or query param of this name is likely to hold a secret. */
export const isSecretName = cachedByText((name) => {
  const words = name
    .slice(0, 200)
    .replace(/([a-z\d])([A-Z])|([A-Z])(?=[A-Z][a-z])/g, '$1$3 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');
  return secretWord.test(` ${words} `) || secretPart.test(words);
});

/** A wider test than `isSecretName`, for text that is posted in public. Any key, DSN, salt or licence counts too. */
export function isSecretSetting(name: string): boolean {
  return (
    isSecretName(name) || /(^|[^a-z])(keys?|dsn|salt)$|(Keys?|KEYS?|Dsn|DSN|Salt|SALT)$|licen[cs]e/.test(name)
  );
}

const urlPassword = /(\/\/[^\s/:@]*:)[^\s/@]+@/g;
const urlUserInfo = /\/\/[^\s/?#@]+@/g;
const urlParam = /(^|[?&#;])([^\s=?&#;]+)=([^\s&#]+)/g;
const maxUrlNesting = 2;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // The text has a `%` that starts no escape sequence.
    return text;
  }
}

function maskAtDepth(text: string, isSecret: (name: string) => boolean, depth: number): string {
  // A param's value may itself be a URL, as the target of a redirect is.
  const isSecretUrl = (value: string): boolean =>
    depth < maxUrlNesting && value.includes('?') && maskAtDepth(value, isSecret, depth + 1) !== value;
  // The order matters, because a password may contain `&` and a param's value may contain `@`.
  return text
    .replace(urlPassword, `$1${mask}@`)
    .replace(urlParam, (param, separator: string, name: string, value: string) =>
      isSecret(decoded(name)) || isSecretUrl(decoded(value)) ? `${separator}${name}=${mask}` : param,
    )
    .replace(urlUserInfo, `//${mask}@`);
}

/** Masks the user name, the password and the secret params of every URL or form body in a text. */
export function maskUrlSecrets(text: string, isSecret = isSecretName): string {
  return maskAtDepth(text, isSecret, 0);
}
