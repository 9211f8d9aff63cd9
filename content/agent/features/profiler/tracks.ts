import type { App } from '../../../ember/app.ts';
import { catchFault, recordFault } from '../../../ember/faults.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import { watchRenderPasses } from '../../../ember/render/index.ts';
import { watchRequests } from '../../../ember/requests/watch.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { startTrace, type Trace } from '../../../ember/timeline/trace.ts';
import { watchRouting } from '../../../ember/timeline/watch-routing.ts';
import { watchTaskRuns } from '../../../ember/timeline/watch-tasks.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';
import { lastingTaskNameOf } from '../waiting/names.ts';
import { entriesOfPass, entryOfEvent, type TrackEntry } from './entries.ts';

const trackGroup = 'Ember';

/** From Chrome 134 this adds an entry to a custom track. Unlike `performance.measure`, the app cannot observe it. */
type TimeStamp = (
  label: string,
  start: number,
  end: number,
  track: string,
  group: string,
  colour: string,
) => void;

/** An app may replace the console's methods later. */
const timeStamp = (console.timeStamp as TimeStamp | undefined)?.bind(console);

function watchEndedRequests(app: App, trace: Trace): Stop {
  const ended = new WeakSet<object>();
  return watchRequests(app, {
    onRequest(request) {
      if (request.endedAt === undefined || ended.has(request)) return;
      ended.add(request);
      trace.finish(trace.begin('request', { request, start: request.startedAt }, null), {
        end: request.endedAt,
      });
    },
  });
}

/**
 * Adds what an app does to the `Ember` track group of Chrome's recording. The entries are written in a task of their
 * own, so that writing them does not lengthen the work that they measure.
 */
export function writeTracks(app: App): Stop {
  const queue: (() => Iterable<TrackEntry | undefined>)[] = [];
  const queued = new WeakSet<TimelineEvent>();
  let timer: number | undefined;

  function* writeQueue(): Job<void> {
    try {
      for (let read = queue.shift(); read; read = queue.shift()) {
        for (const entry of read()) {
          if (entry) timeStamp?.(entry.label, entry.start, entry.end, entry.track, trackGroup, entry.colour);
          yield;
        }
      }
    } finally {
      timer = undefined;
    }
  }

  function enqueue(read: (typeof queue)[number]): void {
    queue.push(read);
    timer ??= timers.setTimeout(() => void inSlices(writeQueue()).catch(recordFault), 0);
  }

  const trace = startTrace({
    leavesErrorsUncaught: true,
    onAdd() {},
    onChange(event) {
      if (event.end === undefined || queued.has(event)) return;
      queued.add(event);
      enqueue(() => [entryOfEvent(event)]);
    },
  });

  const sources = [
    () => watchRouting(app, trace),
    () => watchRenderPasses(app, (pass) => enqueue(() => entriesOfPass(app, pass))),
    () => watchEndedRequests(app, trace),
    () => watchTaskRuns(app, trace, (task) => lastingTaskNameOf(app, task)),
  ];
  return stopAll(sources.flatMap((watch) => catchFault(watch) ?? []));
}
