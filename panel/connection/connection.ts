import { type Signal, signal } from '@preact/signals';
import browser, { type Runtime } from 'webextension-polyfill';
import {
  acknowledge,
  type FromPanel,
  ports,
  type Refusal,
  type ToPanel,
} from '../../extension/protocol/transport.ts';
import { readEnvelope } from './envelope.ts';
import { createFrames, type Frames } from './frames.ts';
import { type Line, openLine } from './line.ts';

export interface Connection extends Pick<Frames, 'apps' | 'missed'> {
  /** Why a message from the page was last refused. */
  refusal: Signal<Refusal | undefined>;
  /** The extension was updated or removed under this panel. */
  orphaned: Signal<boolean>;
}

/** Frames that have no line yet are asked for Ember this often. */
const wakeInterval = 700;

/** Keeps the panel connected to its tab's frames, whatever dies in between. */
export function connect(): Connection {
  const frames = createFrames();
  const refusal = signal<Refusal | undefined>();
  const orphaned = signal(false);
  const lines = new Map<number, Line>();
  let port: Runtime.Port | undefined;

  function post(message: FromPanel): void {
    try {
      port?.postMessage(message);
    } catch {
      reconnect();
    }
  }

  function join({ line: number, frameId, url }: ToPanel & { type: 'joined' }): void {
    const line: Line = openLine(
      (text) => lines.get(number) === line && post({ type: 'text', line: number, text }),
      (report) => lines.get(number) === line && frames.report({ frameId, url, line }, report),
    );
    lines.set(number, line);
  }

  function receive(message: ToPanel): void {
    const line = lines.get(message.line);
    if (message.type === 'joined') join(message);
    else if (message.type === 'refused') {
      refusal.value = message.why;
      line?.recover();
    } else if (message.type === 'text') {
      const envelope = readEnvelope(message.text);
      if (envelope) line?.receive(envelope);
      else refusal.value = 'malformed';
    } else if (line) {
      lines.delete(message.line);
      line.close();
      frames.remove(line);
    }
  }

  function attach(): void {
    if (!port) {
      orphaned.value = !browser.runtime?.id;
      if (orphaned.value) return;
      const opened = (port = browser.runtime.connect({ name: ports.panel }));
      opened.onMessage.addListener((message) => receive(message as ToPanel));
      opened.onDisconnect.addListener(() => port === opened && reconnect());
    }
    post({ type: 'attach', tabId: browser.devtools.inspectedWindow.tabId });
  }

  function reconnect(): void {
    acknowledge(browser.runtime);
    port = undefined;
    for (const line of lines.values()) line.close();
    lines.clear();
    frames.suspend();
    setTimeout(attach, 50);
  }

  attach();
  setInterval(attach, wakeInterval);
  browser.devtools.network.onNavigated.addListener(attach);
  return { apps: frames.apps, missed: frames.missed, refusal, orphaned };
}
