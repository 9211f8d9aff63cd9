import { useEffect } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { isMenuClick } from '../../../extension/protocol/context-menu.ts';
import { useWorkspace } from '../../ui/context.ts';
import { elementsChanged } from './elements.ts';
import { useSelectView } from './selection.ts';

/** "Inspect Ember component" in the page's context menu. It also works while another DevTools panel shows. */
export function useContextMenu(): void {
  const { app, showFailure } = useWorkspace();
  const select = useSelectView();

  useEffect(() => {
    async function selectClicked(): Promise<boolean> {
      const { found } = await app.call('viewTree.rightClicked', {});
      if (!found) return false;
      elementsChanged.value = false;
      select(found);
      return true;
    }
    function complain(selected: boolean): void {
      if (!selected) throw new Error(`${app.name} did not render what you clicked on.`);
    }
    const onMessage = (message: unknown): undefined => {
      if (isMenuClick(message, browser.devtools.inspectedWindow.tabId))
        showFailure(selectClicked().then(complain));
    };
    // The page keeps a choice that was made before this panel first showed.
    selectClicked().catch(() => {});
    browser.runtime.onMessage.addListener(onMessage);
    return () => browser.runtime.onMessage.removeListener(onMessage);
  }, [app]);
}
