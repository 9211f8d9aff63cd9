import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { ModelGraph } from '../../../extension/protocol/models.ts';

type Relationship = ModelGraph['relationships'][number];

export interface Box extends Point {
  type: string;
  width: number;
}

/** All the relationships between two models, both ways, are one line. */
export interface Line {
  from: string;
  to: string;
  relationships: Relationship[];
  points: Point[];
}

export interface Drawing {
  width: number;
  height: number;
  /** By their top left corners. */
  boxes: Box[];
  lines: Line[];
  /** The models that have no relationship. */
  apart: string[];
}

export const boxHeight = 22;

const widthOf = (type: string): number => Math.min(220, Math.ceil(type.length * 6.7) + 20);

function linesOf(relationships: Relationship[]): Line[] {
  const lines = new Map<string, Line>();
  for (const relationship of relationships) {
    const { from, to, many } = relationship;
    const key = JSON.stringify([from, to].sort());
    // The one goes before the many.
    const line = lines.get(key) ?? {
      from: many ? from : to,
      to: many ? to : from,
      relationships: [],
      points: [],
    };
    line.relationships.push(relationship);
    lines.set(key, line);
  }
  return [...lines.values()];
}

function layOut({ models, relationships }: ModelGraph, rankdir: 'LR' | 'TB'): Drawing {
  const types = [...new Set(models.map(({ type }) => type))];
  const lines = linesOf(relationships.filter(({ from, to }) => types.includes(from) && types.includes(to)));
  const joined = types.filter((type) => lines.some(({ from, to }) => from === type || to === type));
  // By position, since the library keeps nodes in plain objects and a model may be named `constructor`.
  const id = (type: string): string => `n${joined.indexOf(type)}`;
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir, nodesep: 18, edgesep: 14, ranksep: 52, marginx: 16, marginy: 24 });
  for (const type of joined) graph.setNode(id(type), { width: widthOf(type), height: boxHeight });
  for (const { from, to } of lines) if (from !== to) graph.setEdge(id(from), id(to), {});
  if (joined.length > 0) layout(graph);

  const boxes = joined.map((type) => {
    const { x = 0, y = 0, width } = graph.node(id(type));
    return { type, width, x: x - width / 2, y: y - boxHeight / 2 };
  });
  for (const line of lines) {
    const { x = 0, y = 0, width = 0 } = boxes[joined.indexOf(line.from)] ?? {};
    const loop = [
      { x: x + width - 22, y },
      { x: x + width - 22, y: y - 12 },
      { x: x + width - 8, y: y - 12 },
      { x: x + width - 8, y },
    ];
    line.points = line.from === line.to ? loop : (graph.edge(id(line.from), id(line.to)).points ?? []);
  }
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, boxes, lines, apart: types.filter((type) => !joined.includes(type)) };
}

/** Across, and also downwards unless that would take long. */
export function drawingsOf(graph: ModelGraph): [Drawing, ...Drawing[]] {
  return graph.relationships.length > 150
    ? [layOut(graph, 'LR')]
    : [layOut(graph, 'LR'), layOut(graph, 'TB')];
}

/** The one that needs the least scrolling. Scrolling down is the lesser evil. */
export function bestFit(drawings: [Drawing, ...Drawing[]], room: { width: number; height: number }): Drawing {
  const excess = ({ width, height }: Drawing): number =>
    3 * Math.max(0, width - room.width) + Math.max(0, height - room.height);
  return drawings.reduce((best, each) => (excess(each) < excess(best) ? each : best));
}

/** A smooth path that starts and ends on its first and last points. */
export function pathThrough(points: Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x} ${y}`;
    if (!next) return `L${x} ${y}`;
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return steps.join('');
}
