import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { ModelGraph } from '../../../extension/protocol/models.ts';
import { nameMatcher } from '../../../extension/protocol/search.ts';
import type { DataViewProps } from '../data/model-split.tsx';
import { DataToolbar } from '../data/data-toolbar.tsx';
import { useDataTabState } from '../data/tab-state.ts';
import { useWorkspace } from '../../ui/context.ts';
import { SearchBox } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { Banner, Notice } from '../../ui/notice.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useSize } from '../../ui/use-size.ts';
import { bestFit, boxHeight, layoutsOf, type Edge, pathThrough } from './layout.ts';
import { neighbourhoodOf } from './neighbourhood.ts';
import './models.css';

function describeRelationships(relationships: ModelGraph['relationships']): string {
  return relationships
    .map(({ from, name, many, to }) => `${from}.${name}: ${many ? 'many' : 'one'} ${to}`)
    .join(' · ');
}

function EdgePath({ edge, highlighted }: { edge: Edge; highlighted: boolean }): JSX.Element {
  const marker = (end: string): string | undefined => {
    const incoming = edge.relationships.filter(({ to }) => to === end);
    return incoming.length > 0
      ? `url(#${incoming.some(({ many }) => many) ? 'to-many' : 'to-one'})`
      : undefined;
  };
  return (
    <path
      class={highlighted ? 'diagram-edge highlighted' : 'diagram-edge'}
      d={pathThrough(edge.points)}
      marker-start={edge.from === edge.to ? undefined : marker(edge.from)}
      marker-end={marker(edge.to)}
    >
      <title>{describeRelationships(edge.relationships)}</title>
    </path>
  );
}

function Arrowhead({ id, path }: { id: string; path: string }): JSX.Element {
  return (
    <marker
      id={id}
      markerUnits="userSpaceOnUse"
      markerWidth={12}
      markerHeight={8}
      refX={12}
      refY={4}
      orient="auto-start-reverse"
    >
      <path d={path} />
    </marker>
  );
}

function Diagram({ graph, search }: { graph: ModelGraph; search: string }): JSX.Element {
  const tabState = useDataTabState();
  const graphKey = JSON.stringify([graph.models.map(({ type }) => type), graph.relationships]);
  const frame = useRef<HTMLDivElement>(null);
  const layouts = useMemo(() => layoutsOf(graph), [graphKey]);
  const matches = nameMatcher(search);
  const narrowedLayouts = useMemo(() => {
    const narrowed = matches && neighbourhoodOf(graph, matches);
    return narrowed && layoutsOf(narrowed);
  }, [graphKey, search]);
  const layout = bestFit(narrowedLayouts ?? layouts, useSize(frame));
  const { width, height, boxes, edges, unconnected } = layout;
  const activeType = useSignal<string | undefined>(undefined);
  const isHighlighted = (type: string): boolean =>
    activeType.value ? type === activeType.value : (matches?.(type) ?? false);
  const touchesHighlighted = ({ from, to }: { from: string; to: string }): boolean =>
    isHighlighted(from) || isHighlighted(to);
  const neighbours = new Set(edges.filter(touchesHighlighted).flatMap(({ from, to }) => [from, to]));
  const isFocused = activeType.value !== undefined || matches !== undefined;

  // A large diagram opens at the model that was searched for, or else at the one that the other views show.
  useLayoutEffect(() => {
    const nodes = [...(frame.current?.querySelectorAll('.model-node') ?? [])];
    const named = (type: string | undefined): Element | undefined =>
      nodes.find((node) => node.textContent === type);
    const target = matches
      ? (named(search.trim()) ?? nodes.find((node) => matches(node.textContent)))
      : named(tabState.type.peek());
    target?.scrollIntoView({ block: 'center', inline: 'center' });
  }, [layout, search]);

  function renderNode(type: string, position?: Record<string, string>): JSX.Element {
    const attributes = graph.models.find((each) => each.type === type)?.attributes;
    const outgoing = graph.relationships.filter(({ from }) => from === type);
    return (
      <button
        key={type}
        type="button"
        class={`model-node clipped ${isHighlighted(type) ? 'highlighted' : isFocused && !neighbours.has(type) ? 'dimmed' : ''}`}
        style={position}
        title={[`${type}: ${attributes} attributes`, describeRelationships(outgoing)]
          .filter(Boolean)
          .join(' · ')}
        onClick={() => tabState.openModel(type, 'Model')}
        onMouseEnter={() => (activeType.value = type)}
        onMouseLeave={() => (activeType.value = undefined)}
        onFocus={() => (activeType.value = type)}
        onBlur={() => (activeType.value = undefined)}
      >
        {type}
      </button>
    );
  }

  const hasMatch = graph.models.some(({ type }) => isHighlighted(type));
  const caption = isFocused
    ? describeRelationships(graph.relationships.filter(touchesHighlighted)) ||
      (hasMatch ? 'No relationships.' : 'No model matches.')
    : 'One arrowhead points to one record, and two to many. Point at a model to read its relationships.';
  return (
    <div ref={frame} class="diagram-frame">
      <div class={`diagram ${isFocused ? 'focused' : ''}`} role="group" aria-label="Diagram of the models">
        <div class="diagram-canvas" style={{ width: `${width}px`, height: `${height}px` }}>
          <svg width={width} height={height} aria-hidden="true">
            <Arrowhead id="to-one" path="M5 0l7 4-7 4z" />
            <Arrowhead id="to-many" path="M6 0l6 4-6 4zM0 0l6 4-6 4z" />
            {edges.map((edge, index) => (
              <EdgePath key={index} edge={edge} highlighted={touchesHighlighted(edge)} />
            ))}
          </svg>
          {boxes.map((box) =>
            renderNode(box.type, {
              left: `${box.x}px`,
              top: `${box.y}px`,
              width: `${box.width}px`,
              height: `${boxHeight}px`,
            }),
          )}
        </div>
        {unconnected.length > 0 && (
          <div class="diagram-unconnected">
            <h2>With no relationships</h2>
            {unconnected.map((type) => renderNode(type))}
          </div>
        )}
      </div>
      <div class="diagram-caption muted">{caption}</div>
    </div>
  );
}

export function DiagramView({ store }: DataViewProps): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const search = useAppState('diagram.search', '');
  const { answer, error } = useFeed('models.graph', { store });
  if (error) return <Notice kind="error">{error}</Notice>;
  if (!answer) return <Notice>Loading…</Notice>;
  if (answer.total === 0)
    return <Notice title="No models">This app has no Ember Data models to draw.</Notice>;
  return (
    <>
      <DataToolbar>
        <SearchBox text={search} placeholder="Find a model" />
        {answer.unloaded > 0 && (
          <span class="muted">
            {answer.unloaded} of {answer.total} models were read from source, without their mixins.{' '}
            <Link onClick={() => showFailure(app.call('models.load', { store }))}>Load classes</Link>
          </span>
        )}
      </DataToolbar>
      {answer.total > answer.models.length && (
        <Banner kind="warning">
          Only the first {answer.models.length} of {answer.total} models are drawn.
        </Banner>
      )}
      <Diagram graph={answer} search={search.value} />
    </>
  );
}
