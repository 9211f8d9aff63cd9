export * as events from './event-names.ts';

/** Returns whether a listener cancelled the event, which is how listeners answer "yes". */
export function dispatchCancelable(type: string, detail?: unknown): boolean {
  return !dispatchEvent(new CustomEvent(type, { detail, cancelable: true }));
}

export function detailOf(event: Event): unknown {
  return (event as CustomEvent<unknown>).detail;
}
