import { useEffect } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { isMenuClick } from '../../extension/protocol/context-menu.ts';
import { useWorkspace } from '../ui/context.ts';
import { useSelectView } from './selection.ts';

/** "Inspect Ember component" in the page's context menu. It also works while another DevTools panel shows. */
export function useContextMenu(): void {
  const { app, report } = useWorkspace();
  const select = useSelectView();

  useEffect(() => {
    async function selectClicked(): Promise<void> {
      const { found } = await app.call('views.rightClicked', {});
      if (!found) throw new Error(`${app.name} did not render what you clicked on.`);
      select(found);
    }
    const onMessage = (message: unknown): undefined => {
      if (isMenuClick(message, browser.devtools.inspectedWindow.tabId)) report(selectClicked());
    };
    const watch = app.watch('views.rightClicks', {}, () => {});
    browser.runtime.onMessage.addListener(onMessage);
    return () => {
      watch.close();
      browser.runtime.onMessage.removeListener(onMessage);
    };
  }, [app]);
}
