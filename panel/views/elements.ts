import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { elementEvent } from '../../extension/protocol/context-menu.ts';
import { evaluateIn, revealInDevTools } from '../connection/devtools.ts';
import { useWorkspace } from '../ui/context.ts';
import { useFeed } from '../ui/use-feed.ts';
import { useSelectView } from './selection.ts';

/** Elements has a selection that the tree has not followed. It may have been made before this panel opened. */
const pending = signal(true);
/** A reveal of our own must not move the tree to whatever is innermost at that element. */
let revealing = false;

browser.devtools.panels.elements.onSelectionChanged.addListener(() => {
  if (!revealing) pending.value = true;
});

/** Selects the component of the node that is selected in Elements, once this panel shows again. */
export function useElementsSelection(): void {
  const { app } = useWorkspace();
  const select = useSelectView();
  const { answer } = useFeed('views.element', pending.value ? {} : undefined);

  useEffect(() => {
    if (!answer) return;
    if (answer.found) select(answer.found);
    if (answer.done) pending.value = false;
    else {
      const give = `void dispatchEvent(new CustomEvent('${elementEvent}', { detail: $0 }))`;
      evaluateIn(app, give).catch(() => (pending.value = false));
    }
  }, [answer]);
}

export function useRevealInElements(): (id: number) => void {
  const { app, report } = useWorkspace();
  async function reveal(id: number): Promise<void> {
    const element = await app.call('views.elementOf', { id });
    revealing = true;
    // DevTools reports the new selection some time after the evaluation has returned.
    setTimeout(() => (revealing = false), 1500);
    await revealInDevTools(app, element.id ?? 0);
  }
  return (id) => report(reveal(id));
}
