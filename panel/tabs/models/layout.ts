import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { ModelGraph } from '../../../extension/protocol/models.ts';

type Relationship = ModelGraph['relationships'][number];

export interface Box extends Point {
  type: string;
  width: number;
}

/** One edge stands for all the relationships between two models, in both directions. */
export interface Edge {
  from: string;
  to: string;
  relationships: Relationship[];
  points: Point[];
}

export interface DiagramLayout {
  width: number;
  height: number;
  /** Each box's position is its top left corner. */
  boxes: Box[];
  edges: Edge[];
  /** The models that have no relationship. */
  unconnected: string[];
}

export const boxHeight = 22;

const widthOf = (type: string): number => Math.min(220, Math.ceil(type.length * 6.7) + 20);

function edgesOf(relationships: Relationship[]): Edge[] {
  const edges = new Map<string, Edge>();
  for (const relationship of relationships) {
    const { from, to, many } = relationship;
    const key = JSON.stringify([from, to].sort());
    // The edge runs from the "one" side to the "many" side, so that the layout puts parents first.
    const edge = edges.get(key) ?? {
      from: many ? from : to,
      to: many ? to : from,
      relationships: [],
      points: [],
    };
    edge.relationships.push(relationship);
    edges.set(key, edge);
  }
  return [...edges.values()];
}

function layOut({ models, relationships }: ModelGraph, rankdir: 'LR' | 'TB'): DiagramLayout {
  const types = [...new Set(models.map(({ type }) => type))];
  const edges = edgesOf(relationships.filter(({ from, to }) => types.includes(from) && types.includes(to)));
  const connected = types.filter((type) => edges.some(({ from, to }) => from === type || to === type));
  // Node ids are indexes, because dagre keeps nodes in plain objects and a model may be named `constructor`.
  const id = (type: string): string => `n${connected.indexOf(type)}`;
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir, nodesep: 18, edgesep: 14, ranksep: 52, marginx: 16, marginy: 24 });
  for (const type of connected) graph.setNode(id(type), { width: widthOf(type), height: boxHeight });
  for (const { from, to } of edges) if (from !== to) graph.setEdge(id(from), id(to), {});
  if (connected.length > 0) layout(graph);

  const boxes = connected.map((type) => {
    const { x = 0, y = 0, width } = graph.node(id(type));
    return { type, width, x: x - width / 2, y: y - boxHeight / 2 };
  });
  for (const edge of edges) {
    const { x = 0, y = 0, width = 0 } = boxes[connected.indexOf(edge.from)] ?? {};
    const loop = [
      { x: x + width - 22, y },
      { x: x + width - 22, y: y - 12 },
      { x: x + width - 8, y: y - 12 },
      { x: x + width - 8, y },
    ];
    edge.points = edge.from === edge.to ? loop : (graph.edge(id(edge.from), id(edge.to)).points ?? []);
  }
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, boxes, edges, unconnected: types.filter((type) => !connected.includes(type)) };
}

/** Lays the graph out left to right, and also top to bottom unless it is so large that this would be slow. */
export function layoutsOf(graph: ModelGraph): [DiagramLayout, ...DiagramLayout[]] {
  return graph.relationships.length > 150
    ? [layOut(graph, 'LR')]
    : [layOut(graph, 'LR'), layOut(graph, 'TB')];
}

/** Picks the layout that needs the least scrolling. Horizontal overflow counts three times as much as vertical. */
export function bestFit(
  layouts: [DiagramLayout, ...DiagramLayout[]],
  available: { width: number; height: number },
): DiagramLayout {
  const overflow = ({ width, height }: DiagramLayout): number =>
    3 * Math.max(0, width - available.width) + Math.max(0, height - available.height);
  return layouts.reduce((best, each) => (overflow(each) < overflow(best) ? each : best));
}

/** Returns a smooth SVG path that starts at the first point and ends at the last. */
export function pathThrough(points: Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x} ${y}`;
    if (!next) return `L${x} ${y}`;
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return steps.join('');
}
