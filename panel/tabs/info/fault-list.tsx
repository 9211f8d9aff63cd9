import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { Toolbar } from '../../ui/controls.tsx';
import { copyText } from '../../ui/copy.ts';
import { messageOf } from '../../ui/message-of.ts';
import { faultsTitle, type ListedFault, maskFault, occurrencesOf, useFaults } from './faults.ts';
import { reportOf } from './report.ts';
import './info.css';

export function FaultSection({ faults }: { faults: ListedFault[] }): JSX.Element | null {
  if (faults.length === 0) return null;
  return (
    <section class="faults" aria-label={faultsTitle}>
      <h2>{faultsTitle}</h2>
      <p class="muted">These errors did not reach the app. Please include the report when you file a bug.</p>
      {faults.map((fault, index) => (
        <details key={index}>
          <summary>
            <span class="fault-message">{fault.message}</span>{' '}
            <span class="muted">{occurrencesOf(fault)}</span>
          </summary>
          <pre class="mono">{fault.stack || 'There is no stack.'}</pre>
        </details>
      ))}
    </section>
  );
}

/** Shows the errors where the rest of Info cannot show. It cannot use `CopyButton`, which needs an app. */
export function StandaloneFaults(): JSX.Element | null {
  const faults = useFaults();
  const copyStatus = useSignal('');
  if (faults.length === 0) return null;

  function copyReport(): void {
    try {
      copyText(reportOf([], faults));
      copyStatus.value = 'Copied';
    } catch (error) {
      copyStatus.value = messageOf(error);
    }
  }

  return (
    <div class="standalone-faults">
      <Toolbar>
        <button type="button" class="button" onClick={copyReport} onBlur={() => (copyStatus.value = '')}>
          Copy report
        </button>
        <span class="muted" aria-live="polite">
          {copyStatus.value}
        </span>
      </Toolbar>
      <div class="info">
        <FaultSection faults={faults.map(maskFault)} />
      </div>
    </div>
  );
}
