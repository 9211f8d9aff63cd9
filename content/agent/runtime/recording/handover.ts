import { handoverKey } from '../../../../extension/protocol/handover.ts';
import { tryRead } from '../../../ember/faults.ts';
import { firstArrayProperty, stringProperty } from '../../../ember/reflect.ts';

/** What an agent tells the agent of the frame's next page. */
export interface Handover {
  /** The names of the recorders that go on. */
  recorders: string[];
  /** The app that ran in this frame, and the path of its page. */
  appName: string | undefined;
  path: string | undefined;
}

export interface HandoverStorage {
  /** The note from the previous page. It counts only if this agent started before the page's own scripts. */
  received: Handover | undefined;
  leave(handover: Handover): void;
}

function take(key: string): Handover | undefined {
  const text = sessionStorage.getItem(key);
  if (text === null) return undefined;
  sessionStorage.removeItem(key);
  const note: unknown = JSON.parse(text);
  return {
    recorders: firstArrayProperty(note, 'recorders').map(String),
    appName: stringProperty(note, 'appName'),
    path: stringProperty(note, 'path'),
  };
}

/** Storage may be full or forbidden. The next page then gets its agent later, and Problems says that it missed the boot. */
export function openHandoverStorage(): HandoverStorage {
  // The key is worked out now, because a frame that is going has already lost its place.
  const key = tryRead(handoverKey);
  const note = key === undefined ? undefined : tryRead(() => take(key));
  const isBeforePageScripts = document.readyState === 'loading' && !document.querySelector('script');
  return {
    received: isBeforePageScripts ? note : undefined,
    leave(handover) {
      if (key) tryRead(() => sessionStorage.setItem(key, JSON.stringify(handover)));
    },
  };
}
