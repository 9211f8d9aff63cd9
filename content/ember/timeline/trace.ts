import { catchFault } from '../faults.ts';
import type { Details, EventOf, TimelineEvent } from './events.ts';

export interface TraceListener {
  added(event: TimelineEvent): void;
  changed(event: TimelineEvent): void;
}

/** Makes events, and knows which one the running code is inside of. */
export interface Trace {
  /** Without a parent, it goes under the present cause. With `null`, it goes under nothing. */
  begin<Kind extends TimelineEvent['kind']>(
    kind: Kind,
    details: Details<Kind>,
    parent?: TimelineEvent | null,
  ): EventOf<Kind>;
  finish<Event extends TimelineEvent>(event: Event, details?: Partial<Event>): void;
  /** The event whose code is on the stack now. */
  running(): TimelineEvent | undefined;
  /** That, or else the user's input that is being handled. */
  cause(): TimelineEvent | undefined;
  /** Runs the app's code as part of an event. Its result and errors pass through; `see` cannot disturb them. */
  within(event: TimelineEvent, work: () => unknown, see?: (threw: boolean, value: unknown) => void): unknown;
}

const inputs =
  /^(click|dblclick|contextmenu|submit|change|input|key(down|up|press)|(mouse|pointer)(down|up)|touch(start|end)|drop|popstate|hashchange)$/;

/** Without the style sheet that an inline icon may bring. `innerText` would force a layout. */
function wordsIn(node: Node): string {
  if (node instanceof Element && node.localName === 'style') return '';
  return node instanceof Text ? node.data : Array.from(node.childNodes, wordsIn).join('');
}

function placeOf(target: EventTarget | null): string {
  if (!(target instanceof Element)) return '';
  const control = target.closest('a, button');
  const label = (control?.getAttribute('aria-label') ?? (control && wordsIn(control)))
    ?.trim()
    .replace(/\s+/g, ' ')
    .slice(0, 40);
  return `on ${(control ?? target).localName}${label ? ` "${label}"` : ''}`;
}

let nextId = 1;

export function startTrace(listener: TraceListener): Trace {
  const stack: TimelineEvent[] = [];
  const seenInputs = new WeakMap<Event, TimelineEvent>();

  function add<Kind extends TimelineEvent['kind']>(
    kind: Kind,
    details: Details<Kind>,
    parent: TimelineEvent | undefined,
  ): EventOf<Kind> {
    const timed = { kind, id: nextId++, parent, start: performance.now(), end: undefined };
    const event = { ...timed, ...details } as unknown as EventOf<Kind>;
    listener.added(event);
    return event;
  }

  /** `window.event` is set while a listener runs, and while the microtasks that it queued do. */
  function runningInput(): TimelineEvent | undefined {
    const { event } = window;
    if (!(event instanceof Event) || !inputs.test(event.type)) return undefined;
    const target = event.target instanceof Element ? new WeakRef(event.target) : undefined;
    const input =
      seenInputs.get(event) ??
      add('input', { type: event.type, on: placeOf(event.target), target }, undefined);
    input.end = input.start;
    seenInputs.set(event, input);
    return input;
  }

  const cause = (): TimelineEvent | undefined => stack.at(-1) ?? runningInput();
  return {
    cause,
    begin: (kind, details, parent = cause()) => add(kind, details, parent ?? undefined),
    finish(event, details) {
      Object.assign(event, { end: performance.now() }, details);
      listener.changed(event);
    },
    running: () => stack.at(-1),
    within(event, work, see) {
      let [threw, value]: [boolean, unknown] = [true, undefined];
      stack.push(event);
      try {
        value = work();
        threw = false;
        return value;
      } catch (error) {
        value = error;
        throw error;
      } finally {
        stack.pop();
        catchFault(() => see?.(threw, value));
      }
    },
  };
}
