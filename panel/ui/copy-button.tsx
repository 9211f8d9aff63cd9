import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useWorkspace } from './context.ts';
import { copyText } from './copy.ts';

interface Props {
  label: string;
  text: () => string | Promise<string>;
  disabled?: boolean;
}

export function CopyButton({ label, text, disabled }: Props): JSX.Element {
  const { showFailure } = useWorkspace();
  const copied = useSignal(false);
  async function copy(): Promise<void> {
    copyText(await text());
    copied.value = true;
  }
  return (
    <>
      <button
        type="button"
        class="button"
        disabled={disabled}
        onClick={() => showFailure(copy())}
        onBlur={() => (copied.value = false)}
      >
        {label}
      </button>
      {/* The space is reserved, because otherwise the next button would shift while it is being clicked. */}
      <span class="muted" style={{ minWidth: '3.5em' }} aria-live="polite">
        {copied.value && 'Copied'}
      </span>
    </>
  );
}
