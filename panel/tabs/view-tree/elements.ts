import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { elementEvent } from '../../../extension/protocol/context-menu.ts';
import { evaluateIn, revealInDevTools } from '../../ui/devtools.ts';
import { useWorkspace } from '../../ui/context.ts';
import { isPanelVisible } from '../../ui/panel-visibility.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useSelectView } from './selection.ts';

/** Elements has a selection that the tree has not followed. It may have one from before this panel loaded. */
export const elementsChanged = signal(true);

// While this panel shows, it is not the user who selects: Elements does, by itself, after each reload.
browser.devtools.panels.elements.onSelectionChanged.addListener(() => {
  if (!isPanelVisible.value) elementsChanged.value = true;
});

/** Selects the component of the node that is selected in Elements, once this panel shows again. */
export function useElementsSelection(): void {
  const { app } = useWorkspace();
  const select = useSelectView();
  const { answer } = useFeed('viewTree.element', elementsChanged.value ? {} : undefined);

  useEffect(() => {
    if (!answer) return;
    if (answer.found) select(answer.found);
    if (answer.done) elementsChanged.value = false;
    else {
      const give = `void dispatchEvent(new CustomEvent('${elementEvent}', { detail: $0 }))`;
      evaluateIn(app, give).catch(() => (elementsChanged.value = false));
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
