import type { JSX } from 'preact';
import './omitted.css';

/** A part of a text that is not drawn, but is still copied and read aloud. `marked` draws an ellipsis in its place. */
export function Omitted({ text, marked }: { text: string; marked?: boolean }): JSX.Element | null {
  if (!text) return null;
  const hidden = <span class="omitted">{text}</span>;
  return marked ? <span class="omission-mark">{hidden}</span> : hidden;
}
