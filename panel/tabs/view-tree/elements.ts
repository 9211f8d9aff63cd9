import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { elementsSelectionEvent } from '../../../extension/protocol/context-menu.ts';
import { evaluateIn, revealInDevTools } from '../../ui/devtools.ts';
import { useWorkspace } from '../../ui/context.ts';
import { isPanelVisible } from '../../ui/panel-visibility.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useSelectView } from './selection.ts';

/**
 * Whether Elements has a selection that the tree has not followed. It starts as true, because the user may
 * have selected a node before this panel loaded.
 */
export const hasNewElementsSelection = signal(true);

// Elements also selects a node by itself after each reload. While this panel shows, that is the only possible cause.
browser.devtools.panels.elements.onSelectionChanged.addListener(() => {
  if (!isPanelVisible.value) hasNewElementsSelection.value = true;
});

/** Selects the component of the node that is selected in Elements, once this panel shows again. */
export function useElementsSelection(): void {
  const { app } = useWorkspace();
  const select = useSelectView();
  const { answer } = useFeed('viewTree.element', hasNewElementsSelection.value ? {} : undefined);

  useEffect(() => {
    if (!answer) return;
    if (answer.found) select(answer.found);
    if (answer.done) hasNewElementsSelection.value = false;
    else {
      const sendSelection = `frame.dispatchEvent(new CustomEvent('${elementsSelectionEvent}', { detail: $0 }))`;
      // If DevTools cannot evaluate in the app's frame, there is no selection to follow.
      evaluateIn(app, sendSelection).catch(() => (hasNewElementsSelection.value = false));
    }
  }, [answer]);
}

export function useRevealInElements(): (id: number) => void {
  const { app, showFailure } = useWorkspace();
  async function reveal(id: number): Promise<void> {
    const element = await app.call('viewTree.elementOf', { id });
    await revealInDevTools(app, element.id ?? 0);
  }
  return (id) => showFailure(reveal(id));
}
