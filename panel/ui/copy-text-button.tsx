import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useWorkspace } from './context.ts';
import { IconButton } from './controls.tsx';
import { copyText } from './copy.ts';
import './copy-text-button.css';

const confirmationMs = 1_500;

/** Copies what the MCP server would answer, for a chat with a coding agent or for a bug report. */
export function CopyTextButton({ text }: { text: () => string | Promise<string> }): JSX.Element {
  const { showFailure } = useWorkspace();
  const copied = useSignal(false);
  async function copy(): Promise<void> {
    copyText(await text());
    copied.value = true;
    setTimeout(() => (copied.value = false), confirmationMs);
  }
  return (
    <>
      <IconButton
        class="copy-text"
        icon={copied.value ? 'check' : 'copy'}
        label="Copy as text"
        onClick={() => showFailure(copy())}
      />
      <span class="copy-text-status" aria-live="polite">
        {copied.value && 'Copied'}
      </span>
    </>
  );
}
