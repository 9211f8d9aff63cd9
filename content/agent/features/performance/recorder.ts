import {
  type FlameSpan,
  maxPasses,
  maxSpansPerPass,
  type PassSummary,
} from '../../../../extension/protocol/performance.ts';
import { watchRenderPasses } from '../../../ember/render/index.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import { renderGap } from '../../../ember/render/timing/gap.ts';
import type { RenderPass, RenderSpan } from '../../../ember/render/timing/trace.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Recorder } from '../../runtime/recording/recording.ts';
import { watchSources } from '../../runtime/recording/sources.ts';
import { lastRenders, reasonText } from './reasons.ts';

/** The render time of all the nodes that share a name. */
export interface Cost {
  self: number;
  total: number;
  count: number;
  maxDuration: number;
  /** The node that took `maxDuration`. */
  node: WeakRef<RenderNode>;
}

/** A pass holds its nodes weakly, so that a recording keeps no destroyed component alive. */
export interface RecordedPass extends PassSummary {
  spans: (Omit<FlameSpan, 'subject'> & { node: WeakRef<RenderNode> })[];
  costs: Map<string, Cost>;
}

function summarisePass(scope: Scope, pass: RenderPass, number: number): RecordedPass {
  const { byNode } = scope.shared(lastRenders);
  const costs = new Map<string, Cost>();
  const allSpans: { span: RenderSpan; depth: number; self: number }[] = [];
  const ancestorNames = new Set<string>();

  function addSpan(span: RenderSpan, depth: number): void {
    const { node, duration, causes, children } = span;
    const name = labelOf(node);
    const self = Math.max(
      0,
      children.reduce((remaining, child) => remaining - child.duration, duration),
    );
    const cost = costs.get(name) ?? {
      self: 0,
      total: 0,
      count: 0,
      maxDuration: duration,
      node: new WeakRef(node),
    };
    // A component inside another of the same name is already counted in the outer one's total.
    const isOutermost = !ancestorNames.has(name);
    cost.self += self;
    cost.total += isOutermost ? duration : 0;
    cost.count++;
    if (duration > cost.maxDuration) Object.assign(cost, { maxDuration: duration, node: new WeakRef(node) });
    costs.set(name, cost);
    byNode.set(node, { node, isFirstRender: span.isFirstRender, causes, pass: number });
    allSpans.push({ span, depth, self });
    ancestorNames.add(name);
    for (const child of children) addSpan(child, depth + 1);
    if (isOutermost) ancestorNames.delete(name);
  }

  for (const span of pass.spans) addSpan(span, 0);
  // The longest spans still form a tree, because a parent takes at least as long as its child and sorts first.
  const longestSpans =
    allSpans.length > maxSpansPerPass
      ? allSpans.toSorted((a, b) => b.span.duration - a.span.duration).slice(0, maxSpansPerPass)
      : allSpans;
  const spans = longestSpans.map(({ span, depth, self }) => ({
    name: labelOf(span.node),
    depth,
    start: span.start - pass.start,
    duration: span.duration,
    self,
    isFirstRender: span.isFirstRender,
    reason: reasonText(scope.app, span),
    node: new WeakRef(span.node),
  }));
  return { number, duration: pass.duration, count: allSpans.length, spans, costs };
}

export const performanceRecorder: Recorder<RecordedPass> = {
  name: 'performance',
  capacity: maxPasses,
  start(scope, recording) {
    scope.shared(lastRenders).byNode = new WeakMap();
    const { app } = scope;
    const onPass = (pass: RenderPass): void =>
      recording.add(summarisePass(scope, pass, recording.dropped + recording.size + 1));
    return watchSources(recording, [
      { name: 'Renders', watch: () => watchRenderPasses(app, onPass), gap: () => renderGap(app) },
    ]);
  },
};
