import type { JSX } from 'preact';

/** Sets what is between backticks as code. */
export function Sentence({ text }: { text: string }): JSX.Element {
  return <>{text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</>;
}
