// The tests start Chromium through Playwright with these flags too, so this file imports no browser library.

const disabledFeatures = [
  // These would open an http:// URL over https.
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  // These contact Google or Microsoft, or search the local network.
  'AimEnabled',
  'LensOverlay',
  'MediaRouter',
  'msForceBrowserSignIn',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  // Playwright turns these off to keep automation reliable, and our flag replaces its list.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'PaintHolding',
  'ThirdPartyStoragePartitioning',
];

/** Parts of the toolbar are web pages, which take over a second to preload even when there is no window. */
const toolbarFeatures = [
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
];

const loopbackOnly =
  'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE ::1, EXCLUDE localhost, EXCLUDE *.localhost';

/** Chromium refuses to start sandboxed as root. Everyone else keeps the sandbox. */
export const canUseSandbox = process.getuid?.() !== 0;

/** Both libraries pass these by default, and we leave them out. */
export const unwantedDefaultFlags = ['--disable-extensions', '--hide-scrollbars', '--enable-automation'];

export function chromiumFlags({ visible = false, offline = false }): string[] {
  return [
    // This allows Extensions.loadUnpacked. Branded Chrome ignores --load-extension.
    '--enable-unsafe-extension-debugging',
    '--disable-quic',
    // A development server signs its own certificate.
    '--allow-insecure-localhost',
    `--disable-features=${[...disabledFeatures, ...(visible ? [] : toolbarFeatures)].join()}`,
    // --test-type keeps a warning about these flags from covering the page.
    ...(visible ? ['--window-size=1600,950', '--test-type'] : ['--window-size=1280,900', '--disable-gpu']),
    ...(offline ? [`--host-resolver-rules=${loopbackOnly}`] : []),
  ];
}
