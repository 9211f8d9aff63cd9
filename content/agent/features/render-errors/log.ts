import { catchFault } from '../../../ember/faults.ts';
import type { Stop } from '../../../ember/patch.ts';
import type { RenderFailure } from '../../../ember/render/errors/failure.ts';
import { watchRenderErrors } from '../../../ember/render/errors/index.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import { argumentsText, culpritOf, summaryOf } from './text.ts';

export interface RenderError {
  failure: RenderFailure;
  /** Says in one line what went wrong. Errors that have the same summary count as one. */
  summary: string;
  /** The arguments that the component had at the time, such as `@item={}`. */
  arguments: string[];
  count: number;
  /** Whether a render has finished since the last time. */
  hasRenderedSince: boolean;
}

/** Later errors often follow from the first ones, so it is the first ones that are kept. */
const maxErrors = 20;

/** The renders of one app that have failed. It keeps their components alive, so that they can still be inspected. */
export class RenderErrorLog {
  /** Increases with every change of `errors`. */
  version = 0;
  errors: RenderError[] = [];
  private readonly unsettled = new Map<RenderFailure, Pick<RenderError, 'arguments' | 'hasRenderedSince'>>();
  private readonly listeners = new Set<(failure: RenderFailure, isNew: boolean) => void>();

  constructor(private readonly scope: Scope) {}

  start(): Stop {
    return watchRenderErrors(this.scope.app, {
      onFailure: (failure) => this.onFailure(failure),
      onSettled: (failure) => this.onSettled(failure),
      onSuccess: () => this.onSuccess(),
    });
  }

  /** The listener is called in the middle of the failed render, and again once its error is known. */
  watch(listener: (failure: RenderFailure, isNew: boolean) => void): Stop {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  errorOf(node: RenderNode): RenderError | undefined {
    return this.errors.find(({ failure }) => culpritOf(failure) === node);
  }

  /** An error after which the app cannot render is kept, because it is still true. */
  clear(): void {
    this.errors = this.errors.filter(({ failure }) => failure.isFatal);
    this.version++;
  }

  private onFailure(failure: RenderFailure): void {
    const shown = catchFault(() => argumentsText(this.scope.values, failure)) ?? [];
    this.unsettled.set(failure, { arguments: shown, hasRenderedSince: false });
    this.notify(failure, true);
  }

  private onSettled(failure: RenderFailure): void {
    const noted = this.unsettled.get(failure);
    if (!noted) return;
    this.unsettled.delete(failure);
    const summary = summaryOf(this.scope.app, failure);
    const same = this.errors.find((error) => error.summary === summary);
    if (same) Object.assign(same, noted, { failure, count: same.count + 1 });
    else if (this.errors.length < maxErrors || failure.isFatal)
      this.errors.push({ ...noted, failure, summary, count: 1 });
    this.version++;
    this.notify(failure, false);
  }

  private onSuccess(): void {
    for (const noted of this.unsettled.values()) noted.hasRenderedSince = true;
    for (const error of this.errors) {
      if (!error.hasRenderedSince) this.version++;
      error.hasRenderedSince = true;
    }
  }

  private notify(failure: RenderFailure, isNew: boolean): void {
    for (const listener of this.listeners) catchFault(() => listener(failure, isNew));
  }
}

function createLog(scope: Scope): RenderErrorLog {
  const log = new RenderErrorLog(scope);
  const stop = catchFault(() => log.start());
  if (stop) scope.onEnd(stop);
  return log;
}

/** The log watches from its first use until the panel closes. */
export function renderErrorsOf(scope: Scope): RenderErrorLog {
  return scope.shared(createLog);
}
