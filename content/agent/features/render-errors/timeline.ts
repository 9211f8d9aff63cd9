import type { Stop } from '../../../ember/patch.ts';
import type { RenderFailure } from '../../../ember/render/errors/failure.ts';
import type { RenderErrorEvent, TimelineEvent } from '../../../ember/timeline/events.ts';
import type { Trace } from '../../../ember/timeline/trace.ts';
import { weakSnapshot } from '../../runtime/recording/weak-snapshot.ts';
import type { Scope } from '../../runtime/scope.ts';
import { timers } from '../../runtime/timers.ts';
import { renderErrorsOf } from './log.ts';
import { summaryOf } from './text.ts';

/** Adds each failed render to the Timeline, under the event that led to it. */
export class RenderErrorTracer {
  /** Ember renders after the transition or action that asked for it has ended, but in the same task. */
  private awaitingRender: TimelineEvent | undefined;

  /** A loop is noticed only when the call stack has overflowed and unwound, so it takes the cause of its renders. */
  private lastRenderCause: TimelineEvent | undefined;

  constructor(private readonly scope: Scope) {}

  /** Call this for each event that begins or changes. */
  onEvent(event: TimelineEvent): void {
    if (event.kind === 'render') this.lastRenderCause = event.parent;
    const isRouting =
      event.kind === 'substate' || (event.kind === 'transition' && event.outcome === 'completed');
    const isAction =
      event.kind === 'action' && !event.parent?.parent && this.awaitingRender?.kind !== 'transition';
    if (!isRouting && !isAction) return;
    if (!this.awaitingRender) timers.setTimeout(() => (this.awaitingRender = undefined), 0);
    this.awaitingRender = event;
  }

  start(trace: Trace): Stop {
    const { app, values } = this.scope;
    const events = new WeakMap<RenderFailure, RenderErrorEvent>();
    return renderErrorsOf(this.scope).watch((failure, isNew) => {
      if (failure.isEarlier) return;
      const details = {
        summary: summaryOf(app, failure),
        error: weakSnapshot(failure.thrown?.value, values),
      };
      const event = isNew ? trace.begin('error', details, this.causeOf(failure, trace)) : events.get(failure);
      if (!event) return;
      events.set(failure, event);
      if (event.parent?.kind === 'transition' && failure.kind !== 'logged')
        event.parent.hasRenderFailed = true;
      trace.finish(event, { ...details, end: event.start });
    });
  }

  private causeOf({ kind }: RenderFailure, trace: Trace): TimelineEvent | undefined {
    if (kind === 'loop' && this.lastRenderCause) return this.lastRenderCause;
    return trace.running() ?? this.awaitingRender ?? trace.cause();
  }
}
