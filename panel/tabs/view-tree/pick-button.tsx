import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useWorkspace } from '../../ui/context.ts';
import { IconButton } from '../../ui/controls.tsx';
import { isPanelVisible } from '../../ui/panel-visibility.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useContextMenu } from './context-menu.ts';
import { useSelectView } from './selection.ts';

/** In the main toolbar, so it also hosts the context menu, which works from any tab. */
export function PickButton(): JSX.Element {
  const { showFailure } = useWorkspace();
  const picking = useSignal(false);
  const select = useSelectView();
  const { answer, error } = useFeed('viewTree.pick', picking.value ? {} : undefined);
  useContextMenu();

  useEffect(() => {
    if (answer?.done || error || !isPanelVisible.value) picking.value = false;
    if (answer?.found) select(answer.found);
    if (error) showFailure(Promise.reject(new Error(error)));
  }, [answer, error, isPanelVisible.value]);

  useEffect(() => {
    if (!picking.value) return undefined;
    const cancel = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      // DevTools would open its console drawer.
      event.stopImmediatePropagation();
      event.preventDefault();
      picking.value = false;
    };
    addEventListener('keydown', cancel, true);
    return () => removeEventListener('keydown', cancel, true);
  }, [picking.value]);

  return (
    <IconButton
      icon="pick"
      label="Pick a component on the page"
      pressed={picking.value}
      onClick={() => (picking.value = !picking.value)}
    />
  );
}
