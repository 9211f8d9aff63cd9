import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { stepsByKey } from '../../../extension/protocol/view-tree.ts';
import { useWorkspace } from '../../ui/context.ts';
import { IconButton } from '../../ui/controls.tsx';
import { isPanelVisible } from '../../ui/panel-visibility.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useContextMenu } from './context-menu.ts';
import { useSelectView } from './selection.ts';

/** This button is mounted on every tab, so it also listens for the context menu. */
export function PickButton(): JSX.Element {
  const { showFailure } = useWorkspace();
  const isPicking = useSignal(false);
  const select = useSelectView();
  const keys = useSignal({ steps: 0, shift: false });
  const { answer, error } = useFeed('viewTree.pick', isPicking.value ? keys.value : undefined);
  useContextMenu();

  useEffect(() => {
    if (answer?.done || error || !isPanelVisible.value) isPicking.value = false;
    if (answer?.found) select(answer.found);
    if (error) showFailure(Promise.reject(new Error(error)));
  }, [answer, error, isPanelVisible.value]);

  useEffect(() => {
    if (!isPicking.value) return undefined;
    const onKey = (event: KeyboardEvent): void => {
      const isDown = event.type === 'keydown';
      const levels = (isDown && stepsByKey.get(event.key)) || 0;
      keys.value = { steps: keys.value.steps + levels, shift: event.shiftKey };
      if (!isDown || (event.key !== 'Escape' && !levels)) return;
      // Otherwise DevTools would open its console drawer, or a list would move its selection.
      event.stopImmediatePropagation();
      event.preventDefault();
      if (!levels) isPicking.value = false;
    };
    const listeners = new AbortController();
    for (const type of ['keydown', 'keyup'] as const)
      addEventListener(type, onKey, { capture: true, signal: listeners.signal });
    return () => {
      listeners.abort();
      keys.value = { steps: 0, shift: false };
    };
  }, [isPicking.value]);

  return (
    <IconButton
      icon="pick"
      label="Pick a component on the page"
      pressed={isPicking.value}
      onClick={() => (isPicking.value = !isPicking.value)}
    />
  );
}
