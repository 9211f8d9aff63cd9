import type { ModelGraph } from '../../../extension/protocol/models.ts';

/** About this many models can be taken in at a glance. */
const maxModels = 25;

/**
 * Narrows a large graph to the matching models and those that are related to them. It returns nothing if the graph is
 * small, or if the result would be empty or large too.
 */
export function neighbourhoodOf(
  graph: ModelGraph,
  matches: (type: string) => boolean,
): ModelGraph | undefined {
  if (graph.models.length <= maxModels) return undefined;
  const relationships = graph.relationships.filter(({ from, to }) => matches(from) || matches(to));
  const related = new Set(relationships.flatMap(({ from, to }) => [from, to]));
  const models = graph.models.filter(({ type }) => matches(type) || related.has(type));
  return models.length > 0 && models.length <= 2 * maxModels
    ? { ...graph, models, relationships }
    : undefined;
}
