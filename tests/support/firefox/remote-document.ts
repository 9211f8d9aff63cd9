import { join } from 'node:path';
import { build, type Rolldown } from 'vite';
import { firefoxDocument, type FirefoxDocument } from '../../../cli/browsers/firefox-document.ts';
import type { Firefox } from '../../../cli/browsers/firefox.ts';

/** A Firefox document whose expressions can use `probe`. */
export interface RemoteDocument extends FirefoxDocument {
  /** Gives the document the keyboard. */
  activate(): Promise<void>;
}

let probeSource: Promise<string> | undefined;

async function bundleProbe() {
  const lib = { entry: join(import.meta.dirname, 'probe.ts'), name: 'probe', formats: ['iife' as const] };
  const built = await build({ configFile: false, logLevel: 'error', build: { lib, write: false } });
  return (built as [Rolldown.RolldownOutput])[0].output[0].code;
}

export function remoteDocument(firefox: Firefox, browser: string): RemoteDocument {
  const document = firefoxDocument(firefox, browser);
  return {
    privileged: document.privileged,
    evaluate: <T>(expression: string) =>
      document.evaluate<T>(expression).catch(async (error: Error) => {
        if (error.message !== 'probe is not defined') throw error;
        return document.evaluate<T>(expression, await (probeSource ??= bundleProbe()));
      }),
    activate: () => firefox.privileged(`${browser}.focus()`),
  };
}
