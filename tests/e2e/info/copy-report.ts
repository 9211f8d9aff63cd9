import type { Panel } from '../../support/index.ts';

/** Presses `Copy report` and resolves to the text that it put on the clipboard. */
export async function copyReport(panel: Panel) {
  await panel.evaluate(
    `addEventListener('copy', (event) => (window.copied = event.clipboardData.getData('text/plain')))`,
  );
  await panel.getByRole('button', { name: 'Copy report' }).click();
  await panel.getByText('Copied').waitFor();
  return panel.evaluate<string, void>('window.copied');
}
