import { guarded } from '../ember/patch.ts';
import { Subject } from '../ember/subject.ts';

function define(view: Window, name: string, value: unknown): void {
  Reflect.defineProperty(view, name, { value, writable: true, configurable: true });
}

/** Logs the live value and makes it `$E`, also in the top frame, where the console starts, if it may. */
export function sendToConsole(shown: unknown): void {
  const value = Subject.is(shown) ? shown.target() : shown;
  for (const view of new Set([window, window.top ?? window])) guarded(() => define(view, '$E', value));
  console.log('$E =', value);
}
