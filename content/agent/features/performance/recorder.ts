import {
  type FlameSpan,
  keptPasses,
  keptSpans,
  type PassBar,
} from '../../../../extension/protocol/performance.ts';
import { watchRenderPasses } from '../../../ember/render/index.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import type { RenderPass, RenderSpan } from '../../../ember/render/timing/trace.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Recorder } from '../../runtime/recording/recording.ts';
import { lastRenders, reasonText } from './reasons.ts';

/** What all nodes of one name took. */
export interface Cost {
  self: number;
  total: number;
  count: number;
  longest: number;
  node: WeakRef<RenderNode>;
}

/** It holds its nodes weakly, so a recording keeps no destroyed component alive. */
export interface RecordedPass extends PassBar {
  spans: (Omit<FlameSpan, 'subject'> & { node: WeakRef<RenderNode> })[];
  costs: Map<string, Cost>;
}

function record(scope: Scope, pass: RenderPass, number: number): RecordedPass {
  const { byNode } = scope.shared(lastRenders);
  const costs = new Map<string, Cost>();
  const all: { span: RenderSpan; depth: number; self: number }[] = [];
  const open = new Set<string>();

  function visit(span: RenderSpan, depth: number): void {
    const { node, duration, first, causes, children } = span;
    const name = labelOf(node);
    const self = Math.max(
      0,
      children.reduce((left, child) => left - child.duration, duration),
    );
    const cost = costs.get(name) ?? {
      self: 0,
      total: 0,
      count: 0,
      longest: duration,
      node: new WeakRef(node),
    };
    // The time of a component inside another of its name is already part of the total.
    const outermost = !open.has(name);
    cost.self += self;
    cost.total += outermost ? duration : 0;
    cost.count++;
    if (duration > cost.longest) Object.assign(cost, { longest: duration, node: new WeakRef(node) });
    costs.set(name, cost);
    byNode.set(node, { node, first, causes, pass: number });
    all.push({ span, depth, self });
    open.add(name);
    for (const child of children) visit(child, depth + 1);
    if (outermost) open.delete(name);
  }

  for (const span of pass.spans) visit(span, 0);
  // A parent takes at least as long as its child and comes first, so what is kept is still a tree.
  const longest =
    all.length > keptSpans
      ? all.toSorted((a, b) => b.span.duration - a.span.duration).slice(0, keptSpans)
      : all;
  const spans = longest.map(({ span, depth, self }) => ({
    name: labelOf(span.node),
    depth,
    start: span.start - pass.start,
    duration: span.duration,
    self,
    first: span.first,
    why: reasonText(scope.app, span),
    node: new WeakRef(span.node),
  }));
  return { number, duration: pass.duration, count: all.length, spans, costs };
}

export const performanceRecorder: Recorder<RecordedPass> = {
  name: 'performance',
  capacity: keptPasses,
  start(scope, recording) {
    scope.shared(lastRenders).byNode = new WeakMap();
    return watchRenderPasses(scope.app, (pass) =>
      recording.add(record(scope, pass, recording.dropped + recording.size + 1)),
    );
  },
};
