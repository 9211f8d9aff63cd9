/** What shows in place of a secret until the user reveals it. */
export const mask = '••••••';

// Whole words only where a longer word is innocent: `author` is not `auth`, nor `tokenizer` a token.
const secretWord = / (pass|passwd|pwd|passcode|tokens?|secrets?|auth|authori[sz]ation|jwt|otp|cvv|cvc|ssn) /;
const secretPart =
  /password|passphrase|credential|cookie|(api|private|access|signing|encryption) ?key|session ?id|(access|auth|refresh|api|csrf|xsrf|id)token|(client|api)secret/;

/** Whether an attribute, key, header or query param of this name is likely to hold a secret. */
export function isSecretName(name: string): boolean {
  const words = name
    .slice(0, 200)
    .replace(/([a-z\d])([A-Z])|([A-Z])(?=[A-Z][a-z])/g, '$1$3 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');
  return secretWord.test(` ${words} `) || secretPart.test(words);
}
