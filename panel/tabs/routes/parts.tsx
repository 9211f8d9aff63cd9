import type { ComponentChildren, JSX } from 'preact';
import type { Params, PartState, RoutePart, RouteRow } from '../../../extension/protocol/routes.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, type Tone } from '../../ui/controls.tsx';
import { Link } from '../../ui/link.tsx';
import { Omitted } from '../../ui/omitted.tsx';
import { ValueView } from '../../ui/value-view.tsx';
import { type PathDetail, splitHead, splitPath } from './short-names.ts';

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

export const partNames = ['route', 'controller', 'template'] as const;
export type PartName = (typeof partNames)[number];
export const partTitles = { route: 'Route', controller: 'Controller', template: 'Template' };

/** Most routes need no class or controller. Only a route at the end of a URL renders nothing without a template. */
export function isUnusual(row: RouteRow, name: PartName): boolean {
  const { state } = row[name];
  if (state !== 'missing') return state === 'not loaded' || state === 'unknown';
  return row.url !== undefined && !row.hasChildren && !/(^|\.)index$/.test(row.name);
}

/** Links to the part's object, if it has one. */
function PartLink({ part, children }: { part: RoutePart; children: ComponentChildren }): JSX.Element {
  const { inspect } = useWorkspace();
  const title = [part.file?.path ?? part.spelling, states[part.state][1], namingNote(part)]
    .filter(Boolean)
    .join('\n');
  const classes = `route-part ${part.state === 'defined' ? '' : 'absent'}`;
  return part.value ? (
    <Link class={classes} title={title} onClick={() => inspect(part.value)}>
      {children}
    </Link>
  ) : (
    <span class={classes} title={title}>
      {children}
    </span>
  );
}

function StateBadge({ state, isDrawn }: { state: PartState; isDrawn: boolean }): JSX.Element {
  return isDrawn ? <Badge tone={states[state][0]}>{state}</Badge> : <Omitted text={state} />;
}

/** Shows the whole name of a route's class, controller or template, and says if the app does not define it. */
export function PartView({ part }: { part: RoutePart }): JSX.Element {
  return (
    <PartLink part={part}>
      <span class="spelling">
        {part.file?.path ?? part.spelling}
        {part.doubtful && '?'}
      </span>{' '}
      <StateBadge state={part.state} isDrawn={part.state !== 'defined'} />
    </PartLink>
  );
}

/** Shows a part in its route's row, without the folders that are named after the parent route. */
export function PartCell({
  row,
  name,
  detail,
}: {
  row: RouteRow;
  name: PartName;
  detail: PathDetail;
}): JSX.Element {
  const part = row[name];
  const doubt = part.doubtful ? '?' : '';
  const hasBadge = isUnusual(row, name);
  if (detail === 'state') {
    return (
      <PartLink part={part}>
        <span class="spelling">
          <Omitted text={`${part.spelling}${doubt} `} />
          {hasBadge ? <StateBadge state={part.state} isDrawn /> : part.state}
        </span>
      </PartLink>
    );
  }
  const path = splitPath(part.spelling, row.parent?.name);
  const [omittedHead, head] = splitHead(path, detail);
  return (
    <PartLink part={part}>
      <span class="spelling clipped">
        <Omitted text={omittedHead} />
        {head}
        <Omitted text={path.parentFolders} marked />
        {path.own + doubt}
      </span>{' '}
      <StateBadge state={part.state} isDrawn={hasBadge} />
      {part.namedBy && <Badge tone="purple">renamed</Badge>}
    </PartLink>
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
