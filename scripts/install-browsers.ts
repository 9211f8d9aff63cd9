import { ensureBrowser } from '../cli/browsers/install-browser.ts';
import { runScript } from './run-script.ts';

await runScript(() => {
  console.log(ensureBrowser('chromium'));
  console.log(ensureBrowser('firefox'));
});
