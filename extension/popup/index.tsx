import { type JSX, render } from 'preact';
import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { Summary } from '../protocol/summary.ts';
import { summaryFile } from '../protocol/transport.ts';
import './popup.css';

async function summariseFrames(): Promise<Summary[]> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  const target = { tabId: tab?.id ?? -1, allFrames: true };
  // The browser's own pages refuse scripts, and have no Ember.
  const frames = await browser.scripting
    .executeScript({ target, files: [summaryFile], world: 'MAIN' })
    .catch(() => []);
  return frames.flatMap(({ result }) => {
    const parsed = v.safeParse(Summary, result);
    return parsed.success ? [parsed.output] : [];
  });
}

function Popup({ frames }: { frames: Summary[] }): JSX.Element {
  const apps = frames.flatMap((frame) => frame.apps);
  const hasUnreachableApp = frames.some((frame) => frame.hasUnreachableApp);
  const shortcut = navigator.userAgent.includes('Mac') ? '⌥⌘I' : 'F12';
  return (
    <main>
      <h1>{apps.length > 0 || hasUnreachableApp ? 'This page runs Ember' : 'No Ember app on this page'}</h1>
      {apps.map(({ name, version, build }, index) => (
        <p key={index}>
          <strong>{name}</strong> {[`Ember ${version ?? ''}`.trim(), build].filter(Boolean).join(' · ')}
        </p>
      ))}
      {apps.some(({ version }) => !version) && (
        <p class="hint">
          This build keeps Ember’s version only in its scripts. The panel reads it from there.
        </p>
      )}
      <p class="hint">
        {hasUnreachableApp && 'Reload the page first. '}
        To inspect an app, open DevTools (<kbd>{shortcut}</kbd>) and choose the Emberscope tab.
      </p>
      <button type="button" onClick={() => void browser.runtime.openOptionsPage()}>
        Settings
      </button>
    </main>
  );
}

render(<Popup frames={await summariseFrames()} />, document.body);
