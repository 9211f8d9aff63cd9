import { ensureBrowser } from '../../scripts/ensure-browser.ts';
import { buildExtension } from '../../scripts/build-extension.ts';
import { browserName, extensionMode } from './run-settings.ts';

export function setup() {
  ensureBrowser(browserName);
  if (!process.env.EXTENSION) buildExtension(extensionMode);
}
