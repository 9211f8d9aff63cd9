import type { JSX } from 'preact';
import type { Params, PartState, RoutePart } from '../../../extension/protocol/routes.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, type Tone } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { ValueView } from '../../ui/value-view.tsx';

const states: Record<PartState, [tone: Tone, meaning: string]> = {
  defined: ['green', 'The app defines it.'],
  generated: ['grey', 'The app does not define it, so Ember generates one.'],
  missing: ['yellow', 'The app does not define it, and Ember does not generate one.'],
  'not loaded': ['blue', 'Its code is fetched on the first visit.'],
  unknown: ['purple', "Only the app's own resolver could tell."],
};

export function namingNote({ namedBy, doubtful }: RoutePart): string | undefined {
  if (!namedBy) return undefined;
  return doubtful
    ? `The route's code may choose another, through ${namedBy}.`
    : `Named by the route's ${namedBy}.`;
}

/** Shows the name of a route's class, controller or template, and whether the app defines it. */
export function PartView({ part }: { part: RoutePart }): JSX.Element {
  const { inspect } = useWorkspace();
  const [tone, meaning] = states[part.state];
  const title = [part.spelling, meaning, namingNote(part)].filter(Boolean).join('\n');
  const content = (
    <>
      <span class="spelling clipped">
        <bdi>
          {part.spelling}
          {part.doubtful && '?'}
        </bdi>
      </span>{' '}
      <Badge tone={tone}>{part.state}</Badge>
    </>
  );
  const classes = `route-part ${part.state === 'defined' ? '' : 'absent'} ${part.namedBy ? 'renamed' : ''}`;
  return part.value ? (
    <Link class={classes} title={title} onClick={() => inspect(part.value)}>
      {content}
    </Link>
  ) : (
    <span class={classes} title={title}>
      {content}
    </span>
  );
}

export function ParamList({ params, query }: { params: Params; query?: boolean }): JSX.Element {
  return (
    <>
      {params.map(([name, value]) => (
        <span key={name} class="route-value" title={query ? 'Query param' : 'Param'}>
          <span class="param-name">
            {query && '?'}
            {name}:{' '}
          </span>
          <ValueView value={value} />
        </span>
      ))}
    </>
  );
}
