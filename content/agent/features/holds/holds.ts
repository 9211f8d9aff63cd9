import { type Hold, type HoldTarget, maxHolds } from '../../../../extension/protocol/holds.ts';
import { isDestroyed } from '../../../ember/find-apps.ts';
import { Gate } from '../../../ember/holds/gate.ts';
import { gateRequests } from '../../../ember/holds/requests.ts';
import { gateRoute, refresherOf } from '../../../ember/holds/routes.ts';
import type { Stop } from '../../../ember/patch.ts';
import type { Scope } from '../../runtime/scope.ts';

interface ActiveHold extends HoldTarget {
  gate: Gate;
  unwrap: Stop;
}

const keyOf = ({ kind, name }: HoldTarget): string => `${kind} ${name}`;

/** A page that goes into the back-forward cache may come back, and must then not wait for ever. */
function isPageUnloading(): boolean {
  const { event } = window;
  return event instanceof PageTransitionEvent && event.type === 'pagehide' && !event.persisted;
}

/** What the user holds or fails in one app. */
export class Holds {
  readonly #byKey = new Map<string, ActiveHold>();
  readonly #listeners = new Set<() => void>();

  constructor(private readonly scope: Scope) {
    // Work is not released into a page or an app that is going away, where a held save would be sent unseen.
    scope.onEnd(() => this.end(undefined, { release: !isPageUnloading() && !isDestroyed(scope.app.owner) }));
  }

  list(): Hold[] {
    return [...this.#byKey.values()].map(({ kind, name, gate }) => ({
      kind,
      name,
      mode: gate.failureStatus === undefined ? 'hold' : 'fail',
      status: kind === 'requests' ? gate.failureStatus : undefined,
      count: gate.count(),
      canRefresh: kind === 'route' && refresherOf(this.scope.app, name) !== undefined,
    }));
  }

  /** Without a status, the target is held. */
  start(target: HoldTarget, failureStatus: number | undefined): void {
    const { gate } = this.#byKey.get(keyOf(target)) ?? this.#add(target);
    if (failureStatus === undefined) gate.hold();
    else gate.failWith(failureStatus);
    for (const listener of this.#listeners) listener();
  }

  /** Without a target, this ends every hold. */
  end(target: HoldTarget | undefined, { release } = { release: true }): void {
    const ended = [...this.#byKey.values()].filter((each) => !target || keyOf(each) === keyOf(target));
    // All are unwrapped first, because a route that is released may make a request at once.
    for (const hold of ended) {
      this.#byKey.delete(keyOf(hold));
      hold.unwrap();
    }
    if (release) for (const { gate } of ended) gate.open();
    for (const listener of this.#listeners) listener();
  }

  onChange(listener: () => void): Stop {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  #add({ kind, name }: HoldTarget): ActiveHold {
    if (this.#byKey.size >= maxHolds)
      throw new Error(`At most ${maxHolds} routes and models can be held at once.`);
    const { app } = this.scope;
    const gate = new Gate(app);
    const unwrap =
      kind === 'route' ? gateRoute(app, name, gate) : gateRequests(app, () => this.#gatesByModel());
    const hold = { kind, name, gate, unwrap };
    this.#byKey.set(keyOf(hold), hold);
    return hold;
  }

  #gatesByModel(): Map<string, Gate> {
    const holds = [...this.#byKey.values()].filter(({ kind }) => kind === 'requests');
    return new Map(holds.map(({ name, gate }) => [name, gate]));
  }
}

export const createHolds = (scope: Scope): Holds => new Holds(scope);
