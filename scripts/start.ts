import { runCommand } from '../cli/command.ts';
import { chooseBrowser } from '../cli/browsers/find-browser.ts';
import { ensureBrowser } from './ensure-browser.ts';
import { buildDemo } from './build-demo.ts';
import { buildExtensionAsStep } from './build-extension.ts';

await runCommand(process.argv.slice(2), {
  browser: (option) =>
    option ? chooseBrowser(option) : { family: 'chromium', executable: ensureBrowser('chromium') },
  folder: (name) => (name === 'demo' ? buildDemo('development') : buildExtensionAsStep(name)),
});
