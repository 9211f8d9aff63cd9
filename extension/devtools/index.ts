import browser from 'webextension-polyfill';
import { shownEvent } from '../protocol/shown.ts';

const panel = await browser.devtools.panels.create(
  'Emberscope',
  '/extension/icons/32.png',
  '/panel/index.html',
);

// The panel's own document is not told when another DevTools tab covers it.
let view: Window | undefined;
function tell(shown: boolean): void {
  view?.dispatchEvent(new CustomEvent(shownEvent, { detail: shown }));
}
panel.onShown.addListener((panelWindow) => {
  view = panelWindow;
  tell(true);
});
panel.onHidden.addListener(() => tell(false));
