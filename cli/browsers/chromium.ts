import { rm } from 'node:fs/promises';
import { launch, type Browser, type Page } from 'puppeteer-core';
import { canUseSandbox, chromiumFlags, unwantedDefaultFlags } from './chromium-flags.ts';
import { findSocketFolder, writeDevToolsPreferences } from './chromium-profile.ts';
import type { LaunchOptions } from './driver.ts';
import { collectProcessLog } from './process-log.ts';
import { explainStartError } from './start-errors.ts';
import { isTab } from './tabs.ts';

export interface Chromium {
  browser: Browser;
  /** The first tab. */
  page: Page;
  close(): Promise<void>;
}

const startTimeoutMs = 90_000;

/** Playwright passes these by default, so the tests' browser has them already. Puppeteer does not. */
const automationFlags = [
  '--disable-field-trial-config',
  '--no-default-browser-check',
  // These stop updaters from running.
  '--disable-component-update',
  '--disable-edgeupdater',
  '--disable-updater-scheduler',
  '--no-service-autorun',
  // On Windows the browser might otherwise restart itself, which loses the pipe, or crash in its profiler.
  '--do-not-de-elevate',
  '--edge-skip-compat-layer-relaunch',
  '--disable-stack-profiler',
  // Every temporary profile would ask the user again to allow pasting into the console.
  '--unsafely-disable-devtools-self-xss-warnings',
  // An app that needs WebGL can boot without a GPU.
  '--enable-unsafe-swiftshader',
];

const headlessFlags = [
  '--disable-back-forward-cache',
  // Media queries report a mouse, as on a desktop.
  '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
];

async function startProcess(options: LaunchOptions): Promise<Browser> {
  const { executable, profile, visible, offline, watchesRequests = false } = options;
  const log = collectProcessLog(executable);
  // Puppeteer's own timeout does not cover a program that never answers on the pipe.
  const kill = new AbortController();
  const timer = setTimeout(() => kill.abort(), startTimeoutMs);
  try {
    return await launch({
      executablePath: executable,
      userDataDir: profile,
      headless: !visible,
      // Extensions.loadUnpacked works only over a pipe, which also leaves no port open to other programs.
      pipe: true,
      signal: kill.signal,
      timeout: startTimeoutMs,
      // A navigation may take as long as --timeout allows.
      protocolTimeout: 0,
      defaultViewport: null,
      // Puppeteer would exit the process on Ctrl-C, before the profile is deleted.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
      // A headless run reads the page's scripts.
      networkEnabled: !visible || watchesRequests,
      issuesEnabled: false,
      // A headless run must not put files into the user's Downloads folder.
      downloadBehavior: visible ? undefined : { policy: 'deny' },
      ignoreDefaultArgs: unwantedDefaultFlags,
      args: [
        ...chromiumFlags({ visible, offline }),
        ...automationFlags,
        ...(visible ? [] : headlessFlags),
        ...(canUseSandbox ? [] : ['--no-sandbox']),
      ],
    });
  } catch (error) {
    const output = await log.read();
    const cause = new Error(`The browser printed:\n${output}`, { cause: error });
    // oxlint-disable-next-line preserve-caught-error -- It is the cause of the cause.
    throw new Error(explainStartError('chromium', executable, output), { cause });
  } finally {
    clearTimeout(timer);
    log.stop();
  }
}

export async function launchChromium(options: LaunchOptions): Promise<Chromium> {
  await writeDevToolsPreferences(options.profile, options.visible);
  const browser = await startProcess(options);
  const socketFolder = await findSocketFolder(options.profile);
  const close = async (): Promise<void> => {
    await browser.close();
    if (socketFolder) await rm(socketFolder, { recursive: true, force: true });
  };
  try {
    const page = await (await browser.waitForTarget(isTab)).page();
    return { browser, page: page ?? (await browser.newPage()), close };
  } catch (error) {
    await close();
    throw error;
  }
}
