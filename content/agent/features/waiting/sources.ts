import { type WaitKind, waitNouns } from '../../../../extension/protocol/waiting.ts';
import { recordFault } from '../../../ember/faults.ts';
import { stopAll } from '../../../ember/patch.ts';
import { messageOf } from '../../../ember/reflect.ts';
import { watchSettledCalls } from '../../../ember/waiting/test-page.ts';
import type { Scope } from '../../runtime/scope.ts';
import { inSlices } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { requestSource } from './requests.ts';
import { blindSource, type WaitSource } from './source.ts';
import { taskSource } from './tasks.ts';
import { timerSource } from './timers.ts';
import { transitionSource } from './transitions.ts';
import { waiterSource } from './waiters.ts';

export interface WaitSources {
  list: WaitSource[];
  isSettledAwaited(): boolean;
  /** Resolves once what began before the panel opened has been looked for. The first call starts that search. */
  findEarlier(): Promise<void>;
}

/** If one source fails on an app, the others still work. */
function start(kind: WaitKind, create: () => WaitSource): WaitSource {
  try {
    return create();
  } catch (error) {
    recordFault(error);
    return blindSource(
      kind,
      `No ${waitNouns[kind]} is listed, because Emberscope failed: ${messageOf(error)}`,
    );
  }
}

/** Starts to follow every kind of pending work, until the app is destroyed or the panel closes. */
export function waitSources(scope: Scope): WaitSources {
  let tasks: ReturnType<typeof taskSource> | undefined;
  const list = [
    start('transition', () => transitionSource(scope)),
    start('request', () => requestSource(scope)),
    start('waiter', () => waiterSource(scope)),
    start('task', () => (tasks = taskSource(scope))),
    start('timer', () => timerSource(scope, () => tasks?.currentTask())),
  ];
  const settledCalls = watchSettledCalls(scope.app, timers.now);
  const ended = new AbortController();
  scope.onEnd(stopAll([() => ended.abort(), settledCalls.stop, ...list.map(({ stop }) => stop)]));

  async function search(): Promise<void> {
    for (const source of list) {
      const job = source.findEarlier?.();
      if (job) await inSlices(job, ended.signal).catch((error) => ended.signal.aborted || recordFault(error));
    }
  }
  let searching: Promise<void> | undefined;
  return { list, isSettledAwaited: settledCalls.isAwaited, findEarlier: () => (searching ??= search()) };
}
