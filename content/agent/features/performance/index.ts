import type { performanceContract, RankingQuery } from '../../../../extension/protocol/performance.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import type { Value } from '../../../../extension/protocol/value.ts';
import { timingLimitation } from '../../../ember/render/index.ts';
import type { RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { followRecording } from '../../runtime/recording/recording.ts';
import { clampRange } from '../../runtime/tree-window.ts';
import { subjectOf } from '../view-tree/view-subject.ts';
import { highlightUpdates } from './highlight.ts';
import { type Cost, performanceRecorder, type RecordedPass } from './recorder.ts';
import type { Feature } from '../../runtime/feature.ts';

function previewIfRendered(scope: Scope, reference: WeakRef<RenderNode>): Value | undefined {
  const node = reference.deref();
  return node && node.bounds()?.first.isConnected !== false
    ? scope.values.preview(subjectOf(scope, node))
    : undefined;
}

function rank(passes: RecordedPass[], { search, sort }: RankingQuery): [name: string, cost: Cost][] {
  const sums = new Map<string, Cost>();
  for (const [name, cost] of passes.flatMap(({ costs }) => [...costs])) {
    const sum = sums.get(name);
    const slowest = sum && sum.maxDuration > cost.maxDuration ? sum : cost;
    const { self = 0, total = 0, count = 0 } = sum ?? {};
    sums.set(name, {
      ...slowest,
      self: self + cost.self,
      total: total + cost.total,
      count: count + cost.count,
    });
  }
  const matches = nameMatcher(search);
  const { column = 'self', descending = true } = sort ?? {};
  const field = column === 'total' || column === 'count' ? column : 'self';
  return [...sums]
    .filter(([name]) => matches?.(name) ?? true)
    .sort(
      ([aName, a], [bName, b]) =>
        (descending ? -1 : 1) * (column === 'name' ? aName.localeCompare(bName) : a[field] - b[field]),
    );
}

const endpoints: Endpoints<typeof performanceContract> = {
  'performance.highlight': highlightUpdates,

  'performance.passes'(subscription) {
    const recording = followRecording(subscription, performanceRecorder);
    return () => ({
      passes: recording.entries().map(({ number, duration, count }) => ({
        number,
        duration: Math.round(duration * 100) / 100,
        count,
      })),
      limitation: timingLimitation(subscription.app),
    });
  },

  'performance.flame'(subscription) {
    const recording = followRecording(subscription, performanceRecorder);
    return ({ pass }) => {
      const spans = recording.entries().find(({ number }) => number === pass)?.spans ?? [];
      return {
        spans: spans.map(({ node, ...span }) => ({
          ...span,
          subject: previewIfRendered(subscription, node),
        })),
      };
    };
  },

  'performance.ranking'(subscription) {
    const recording = followRecording(subscription, performanceRecorder);
    return (query) => {
      const ranked = rank(
        recording.entries().filter(({ number }) => number === (query.pass ?? number)),
        query,
      );
      const { start, end } = clampRange(query, ranked.length);
      const rows = ranked.slice(start, end).map(([name, { self, total, count, node }]) => ({
        key: name,
        name,
        self,
        total,
        count,
        subject: previewIfRendered(subscription, node),
      }));
      return { total: ranked.length, start, rows };
    };
  },
};

export const performanceFeature: Feature<typeof performanceContract> = {
  endpoints,
  recorder: performanceRecorder,
};
