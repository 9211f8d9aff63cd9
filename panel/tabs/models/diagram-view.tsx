import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { ModelGraph } from '../../../extension/protocol/models.ts';
import { nameMatcher } from '../../../extension/protocol/search.ts';
import type { ModelProps } from '../data/beside-models.tsx';
import { useDataChoice } from '../data/choice.ts';
import { useWorkspace } from '../../ui/context.ts';
import { SearchBox, Toolbar } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { Banner, Notice } from '../../ui/notice.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useSize } from '../../ui/use-size.ts';
import { bestFit, boxHeight, drawingsOf, type Line, pathThrough } from './layout.ts';
import './models.css';

function wordsFor(relationships: ModelGraph['relationships']): string {
  return relationships
    .map(({ from, name, many, to }) => `${from}.${name}: ${many ? 'many' : 'one'} ${to}`)
    .join(' · ');
}

function Connection({ line, lit }: { line: Line; lit: boolean }): JSX.Element {
  const marker = (end: string): string | undefined => {
    const arriving = line.relationships.filter(({ to }) => to === end);
    return arriving.length > 0
      ? `url(#${arriving.some(({ many }) => many) ? 'to-many' : 'to-one'})`
      : undefined;
  };
  return (
    <path
      class={lit ? 'connection lit' : 'connection'}
      d={pathThrough(line.points)}
      marker-start={line.from === line.to ? undefined : marker(line.from)}
      marker-end={marker(line.to)}
    >
      <title>{wordsFor(line.relationships)}</title>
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
  const choice = useDataChoice();
  const shape = JSON.stringify([graph.models.map(({ type }) => type), graph.relationships]);
  const frame = useRef<HTMLDivElement>(null);
  const drawings = useMemo(() => drawingsOf(graph), [shape]);
  const { width, height, boxes, lines, apart } = bestFit(drawings, useSize(frame));
  const pointed = useSignal<string | undefined>(undefined);
  const matches = nameMatcher(search);
  const isLit = (type: string): boolean =>
    pointed.value ? type === pointed.value : (matches?.(type) ?? false);
  const touches = ({ from, to }: { from: string; to: string }): boolean => isLit(from) || isLit(to);
  const near = new Set(lines.filter(touches).flatMap(({ from, to }) => [from, to]));
  const isFocused = pointed.value !== undefined || matches !== undefined;

  function node(type: string, place?: Record<string, string>): JSX.Element {
    const attributes = graph.models.find((each) => each.type === type)?.attributes;
    const own = graph.relationships.filter(({ from }) => from === type);
    return (
      <button
        key={type}
        type="button"
        class={`model-node clipped ${isLit(type) ? 'lit' : isFocused && !near.has(type) ? 'far' : ''}`}
        style={place}
        title={[`${type}: ${attributes} attributes`, wordsFor(own)].filter(Boolean).join(' · ')}
        onClick={() => choice.openModel(type, 'Model')}
        onMouseEnter={() => (pointed.value = type)}
        onMouseLeave={() => (pointed.value = undefined)}
        onFocus={() => (pointed.value = type)}
        onBlur={() => (pointed.value = undefined)}
      >
        {type}
      </button>
    );
  }

  const found = graph.models.some(({ type }) => isLit(type));
  const caption = isFocused
    ? wordsFor(graph.relationships.filter(touches)) || (found ? 'No relationships.' : 'No model matches.')
    : 'One arrowhead points to one record, and two to many. Point at a model to read its relationships.';
  return (
    <div ref={frame} class="diagram-frame">
      <div class={`diagram ${isFocused ? 'focused' : ''}`} role="group" aria-label="Diagram of the models">
        <div class="diagram-canvas" style={{ width: `${width}px`, height: `${height}px` }}>
          <svg width={width} height={height} aria-hidden="true">
            <Arrowhead id="to-one" path="M5 0l7 4-7 4z" />
            <Arrowhead id="to-many" path="M6 0l6 4-6 4zM0 0l6 4-6 4z" />
            {lines.map((line, index) => (
              <Connection key={index} line={line} lit={touches(line)} />
            ))}
          </svg>
          {boxes.map((box) =>
            node(box.type, {
              left: `${box.x}px`,
              top: `${box.y}px`,
              width: `${box.width}px`,
              height: `${boxHeight}px`,
            }),
          )}
        </div>
        {apart.length > 0 && (
          <div class="diagram-apart">
            <h2>With no relationships</h2>
            {apart.map((type) => node(type))}
          </div>
        )}
      </div>
      <div class="diagram-caption muted">{caption}</div>
    </div>
  );
}

export function DiagramView({ store }: ModelProps): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const search = useAppState('diagram.search', '');
  const { answer, error } = useFeed('models.graph', { store });
  if (error) return <Notice kind="error">{error}</Notice>;
  if (!answer) return <Notice>Loading…</Notice>;
  if (answer.total === 0)
    return <Notice title="No models">This app has no Ember Data models to draw.</Notice>;
  return (
    <>
      <Toolbar>
        <SearchBox text={search} placeholder="Find a model" />
        {answer.unloaded > 0 && (
          <span class="muted">
            {answer.unloaded} of {answer.total} models were read from source, without their mixins.{' '}
            <Link onClick={() => showFailure(app.call('models.load', { store }))}>Load classes</Link>
          </span>
        )}
      </Toolbar>
      {answer.total > answer.models.length && (
        <Banner kind="warning">
          Only the first {answer.models.length} of {answer.total} models are drawn.
        </Banner>
      )}
      <Diagram graph={answer} search={search.value} />
    </>
  );
}
