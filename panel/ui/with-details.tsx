import type { ComponentChildren, JSX } from 'preact';
import { Split } from './split.tsx';
import './with-details.css';

interface Props {
  /** Names the lower pane. */
  label: string;
  details: ComponentChildren;
  /** One line in place of the details while there are none. */
  hint: string;
  children: ComponentChildren;
}

/** A list, with more about its selected row underneath. */
export function WithDetails({ label, details, hint, children }: Props): JSX.Element {
  return (
    <Split label={label} share={0.55} stackBelow={Infinity} idle={!details}>
      {children}
      {details ? (
        <section class="row-details" aria-label={label} tabIndex={0}>
          {details}
        </section>
      ) : (
        <p class="row-details-hint muted clipped">{hint}</p>
      )}
    </Split>
  );
}
