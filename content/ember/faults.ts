// No error of Emberscope's may reach the app. `tryRead` is for failures that are expected, and `catchFault` for bugs.
import { dispatchCancelable, events } from '../../extension/protocol/events.ts';
import { createFaultLog } from '../../extension/protocol/fault-log.ts';
import { isObject, messageOf, stackOf } from './reflect.ts';

/** The errors of this agent. Every injection evaluates this module anew, so agents do not share it. */
export const faultLog = createFaultLog();

/** Keeps an error of ours for the Info tab. The event lets a test fail even when no panel is listening. */
export function recordFault(error: unknown): void {
  const message = messageOf(error);
  const stack = (isObject(error) && stackOf(error)) || '';
  faultLog.add(message, stack);
  dispatchCancelable(events.fault, `${message}\n${stack}`);
}

/**
 * Code of ours tells the user something by throwing a plain `Error`. These kinds come from the engine, and so
 * from a bug.
 */
export function recordIfProgrammingError(error: unknown): void {
  if ([TypeError, ReferenceError, RangeError].some((kind) => error instanceof kind)) recordFault(error);
}

/** Runs code of ours that should never throw. If it does, the error is recorded and the result is `undefined`. */
export function catchFault<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    recordFault(error);
    return undefined;
  }
}

/** Runs a read that may fail by design, such as parsing the page's text. Failure gives `undefined`. */
export function tryRead<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
