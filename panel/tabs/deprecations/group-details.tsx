import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { DeprecationGroup } from '../../../extension/protocol/deprecations.ts';
import type { SourceLocation } from '../../ui/stacks/source-locations.ts';
import { SourceLocationLink, StackView, UnmappedNotes } from '../../ui/stacks/stack-view.tsx';
import { useSourceLocations } from '../../ui/stacks/use-source-locations.ts';
import { Badge, IconButton } from '../../ui/controls.tsx';
import { EditorLink } from '../../ui/editor-link.tsx';
import { plural } from '../../ui/plural.ts';
import { GuideLink } from './guide-link.tsx';

type Raised = DeprecationGroup['stacks'][number];

/** All the stacks whose nearest frame in the app is the same. The first stands for them. */
interface Origin {
  place: SourceLocation | undefined;
  places: SourceLocation[];
  raised: Raised;
  count: number;
}

function originsOf(stacks: Raised[], located: SourceLocation[][]): Origin[] {
  const origins = new Map<string | undefined, Origin>();
  located.slice(0, stacks.length).forEach((places, index) => {
    const raised = stacks[index] as Raised;
    const place = places.find(({ inApp }) => inApp);
    const origin = origins.get(place?.label) ?? { place, places, raised, count: 0 };
    origin.count += raised.count;
    origins.set(place?.label, origin);
  });
  return [...origins.values()];
}

function OriginView({ origin, message }: { origin: Origin; message: string }): JSX.Element {
  const open = useSignal(false);
  const { place, places, raised, count } = origin;
  return (
    <li class="deprecation-origin">
      <div>
        <IconButton
          icon={open.value ? 'down' : 'right'}
          label={open.value ? 'Hide stack' : 'Show stack'}
          onClick={() => (open.value = !open.value)}
        />
        {place ? (
          <SourceLocationLink place={place} />
        ) : (
          <span class="clipped">Outside the app’s own code</span>
        )}
        <Badge>{plural(count, 'time')}</Badge>
        <EditorLink path={place?.file} line={place?.original?.line} />
      </div>
      {raised.message !== message && <p class="muted">{raised.message}</p>}
      {open.value && <StackView places={places} error={raised.error} />}
    </li>
  );
}

export function GroupDetails({ group }: { group: DeprecationGroup }): JSX.Element {
  const { id, message, until, library, url, stacks, count } = group;
  const located = useSourceLocations(stacks.map(({ frames }) => frames));
  const origins = located && originsOf(stacks, located);
  const elsewhere = count - stacks.reduce((sum, stack) => sum + stack.count, 0);
  return (
    <>
      {id && <h2>{id}</h2>}
      <p class="deprecation-message">{message}</p>
      <p class="muted deprecation-message">
        {until && `Removed in ${[library, until].filter(Boolean).join(' ')}. `}
        <GuideLink url={url} />
      </p>
      <h2>{origins ? `Raised from ${plural(origins.length, 'place')}` : 'Reading source maps…'}</h2>
      <ul aria-label="Places">
        {origins?.map((origin) => (
          <OriginView key={origin.place?.label ?? ''} origin={origin} message={message} />
        ))}
      </ul>
      {elsewhere > 0 && (
        <p class="muted">
          And {plural(elsewhere, 'time')} from stacks beyond the first {stacks.length}, which were not kept.
        </p>
      )}
      <UnmappedNotes places={origins?.flatMap(({ place }) => place ?? []) ?? []} />
    </>
  );
}
