import { catchFault } from '../faults.ts';
import type { EventDetails, EventOf, TimelineEvent } from './events.ts';

export interface TraceListener {
  onAdd(event: TimelineEvent): void;
  onChange(event: TimelineEvent): void;
  /**
   * The debugger pauses on an uncaught error where it is last thrown. With this set, no error is caught and thrown
   * again, and an event learns only that there was one.
   */
  leavesErrorsUncaught?: boolean;
}

/** Creates events, and tracks which event the running code belongs to. */
export interface Trace {
  /** The parent defaults to the current cause. Pass `null` for an event at the top level. */
  begin<Kind extends TimelineEvent['kind']>(
    kind: Kind,
    details: EventDetails<Kind>,
    parent?: TimelineEvent | null,
  ): EventOf<Kind>;
  finish<Event extends TimelineEvent>(event: Event, details?: Partial<Event>): void;
  /** Returns the event whose code is on the call stack. */
  running(): TimelineEvent | undefined;
  /** Returns the running event, or else the user input that is being handled. */
  cause(): TimelineEvent | undefined;
  /** Runs the app's code as part of an event. Its result and errors pass through; `onExit` cannot change them. */
  runInside(
    event: TimelineEvent,
    work: () => unknown,
    onExit?: (threw: boolean, value: unknown) => void,
  ): unknown;
}

const inputTypes =
  /^(click|dblclick|contextmenu|submit|change|input|key(down|up|press)|(mouse|pointer)(down|up)|touch(start|end)|drop|popstate|hashchange)$/;

/** Skips the style sheet that an inline icon may contain. `innerText` would do so too, but it forces a layout. */
function textIn(node: Node): string {
  if (node instanceof Element && node.localName === 'style') return '';
  return node instanceof Text ? node.data : Array.from(node.childNodes, textIn).join('');
}

function describeTarget(target: EventTarget | null): string {
  if (!(target instanceof Element)) return '';
  const control = target.closest('a, button');
  const label = (control?.getAttribute('aria-label') ?? (control && textIn(control)))
    ?.trim()
    .replace(/\s+/g, ' ')
    .slice(0, 40);
  return `on ${(control ?? target).localName}${label ? ` "${label}"` : ''}`;
}

const unseenError = 'An error was thrown.';

/** Ids outlive a trace, because a recording keeps its events from one Record to the next. */
let nextId = 1;

export function startTrace(listener: TraceListener): Trace {
  const stack: TimelineEvent[] = [];
  const inputEvents = new WeakMap<Event, TimelineEvent>();

  function add<Kind extends TimelineEvent['kind']>(
    kind: Kind,
    details: EventDetails<Kind>,
    parent: TimelineEvent | undefined,
  ): EventOf<Kind> {
    const base = { kind, id: nextId++, parent, start: performance.now(), end: undefined };
    const event = { ...base, ...details } as unknown as EventOf<Kind>;
    listener.onAdd(event);
    return event;
  }

  /** `window.event` is set during a listener, and during the microtasks that the listener queued. */
  function runningInput(): TimelineEvent | undefined {
    const { event } = window;
    if (!(event instanceof Event) || !inputTypes.test(event.type)) return undefined;
    const target = event.target instanceof Element ? new WeakRef(event.target) : undefined;
    const input =
      inputEvents.get(event) ??
      add('input', { type: event.type, targetText: describeTarget(event.target), target }, undefined);
    input.end = input.start;
    inputEvents.set(event, input);
    return input;
  }

  const cause = (): TimelineEvent | undefined => stack.at(-1) ?? runningInput();
  return {
    cause,
    begin: (kind, details, parent = cause()) => add(kind, details, parent ?? undefined),
    finish(event, details) {
      Object.assign(event, { end: performance.now() }, details);
      listener.onChange(event);
    },
    running: () => stack.at(-1),
    runInside(event, work, onExit) {
      let [threw, value]: [boolean, unknown] = [true, unseenError];
      stack.push(event);
      function workAndNoteError(): unknown {
        try {
          return work();
        } catch (error) {
          value = error;
          throw error;
        }
      }
      try {
        value = listener.leavesErrorsUncaught ? work() : workAndNoteError();
        threw = false;
        return value;
      } finally {
        stack.pop();
        catchFault(() => onExit?.(threw, value));
      }
    },
  };
}
