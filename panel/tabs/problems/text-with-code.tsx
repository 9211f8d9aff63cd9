import type { JSX } from 'preact';

/** Renders the parts of a text that are between backticks as code. */
export function TextWithCode({ text }: { text: string }): JSX.Element {
  return <>{text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</>;
}
