import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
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
  const { answer, error } = useFeed('viewTree.pick', isPicking.value ? {} : undefined);
  useContextMenu();

  useEffect(() => {
    if (answer?.done || error || !isPanelVisible.value) isPicking.value = false;
    if (answer?.found) select(answer.found);
    if (error) showFailure(Promise.reject(new Error(error)));
  }, [answer, error, isPanelVisible.value]);

  useEffect(() => {
    if (!isPicking.value) return undefined;
    const cancel = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      // Otherwise DevTools would open its console drawer.
      event.stopImmediatePropagation();
      event.preventDefault();
      isPicking.value = false;
    };
    addEventListener('keydown', cancel, true);
    return () => removeEventListener('keydown', cancel, true);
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
