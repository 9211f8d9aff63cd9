import { tryRead } from '../../../ember/faults.ts';
import { ownDescriptor } from '../../../ember/reflect.ts';
import { Subject } from '../../../ember/subject.ts';

/** The newest value comes first, as with the console's own `$0` to `$4`. */
const historyNames = ['$E0', '$E1', '$E2', '$E3', '$E4'];

/** The history is stored on the window, so that it remains after the panel closes. */
function setConsoleVariables(frame: Window, value: unknown): void {
  const earlier = historyNames.map((name) => ownDescriptor(frame, name));
  const newest = { value, writable: true, configurable: true };
  Reflect.defineProperty(frame, '$E', newest);
  [newest, ...earlier].slice(0, historyNames.length).forEach((descriptor, index) => {
    if (descriptor) Reflect.defineProperty(frame, historyNames[index] as string, descriptor);
  });
}

/** Logs the live value and sets `$E` to it. */
export function sendToConsole(inspected: unknown): void {
  const value = Subject.is(inspected) ? inspected.target() : inspected;
  setConsoleVariables(window, value);
  // The console starts in the top frame, so `$E` is set there too. That throws if the frame has another origin.
  const { top } = window;
  if (top && top !== window) tryRead(() => setConsoleVariables(top, value));
  console.log('$E =', value);
}
