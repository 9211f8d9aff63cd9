import { tryRead } from '../../../ember/faults.ts';
import { ownDescriptor } from '../../../ember/reflect.ts';
import { Subject } from '../../../ember/subject.ts';

/** Newest first, as with the console's own `$0` to `$4`. */
const history = ['$E0', '$E1', '$E2', '$E3', '$E4'];

// The history lives in the window, so it outlasts the panel.
function remember(view: Window, value: unknown): void {
  const earlier = history.map((name) => ownDescriptor(view, name));
  const newest = { value, writable: true, configurable: true };
  Reflect.defineProperty(view, '$E', newest);
  [newest, ...earlier].slice(0, history.length).forEach((descriptor, index) => {
    if (descriptor) Reflect.defineProperty(view, history[index] as string, descriptor);
  });
}

/** Logs the live value and makes it `$E`, also in the top frame, where the console starts, if it may. */
export function sendToConsole(shown: unknown): void {
  const value = Subject.is(shown) ? shown.target() : shown;
  for (const view of new Set([window, window.top ?? window])) tryRead(() => remember(view, value));
  console.log('$E =', value);
}
