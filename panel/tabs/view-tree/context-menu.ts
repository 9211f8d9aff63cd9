import { useEffect } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { isMenuClick } from '../../../extension/protocol/context-menu.ts';
import { useWorkspace } from '../../ui/context.ts';
import { hasNewElementsSelection } from './elements.ts';
import { useSelectView } from './selection.ts';

/** Handles "Inspect Ember component" in the page's context menu, even while another DevTools panel shows. */
export function useContextMenu(): void {
  const { app, showFailure } = useWorkspace();
  const select = useSelectView();

  useEffect(() => {
    async function selectClicked(): Promise<boolean> {
      const { found } = await app.call('viewTree.rightClicked', {});
      if (!found) return false;
      hasNewElementsSelection.value = false;
      select(found);
      return true;
    }
    function requireSelection(isSelected: boolean): void {
      if (!isSelected) throw new Error(`${app.name} did not render what you clicked on.`);
    }
    const onMessage = (message: unknown): undefined => {
      if (isMenuClick(message, browser.devtools.inspectedWindow.tabId))
        showFailure(selectClicked().then(requireSelection));
    };
    // The page remembers a choice that was made before this panel first showed. The user may have made none,
    // so a call that fails, as it does during a navigation, is not reported.
    selectClicked().catch(() => {});
    browser.runtime.onMessage.addListener(onMessage);
    return () => browser.runtime.onMessage.removeListener(onMessage);
  }, [app]);
}
