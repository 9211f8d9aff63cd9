import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { DeprecationGroup } from '../../../extension/protocol/deprecations.ts';
import type { SourceLocation } from '../../../extension/client/source-locations.ts';
import { SourceLocationLink, StackView, UnmappedNotes } from '../../ui/stacks/stack-view.tsx';
import { useSourceLocations } from '../../ui/stacks/use-source-locations.ts';
import { Badge, IconButton } from '../../ui/controls.tsx';
import { EditorLink } from '../../ui/files/editor-link.tsx';
import { plural } from '../../ui/plural.ts';
import { GuideLink } from './guide-link.tsx';

type CountedStack = DeprecationGroup['stacks'][number];

/** A call site joins all stacks whose nearest frame in the app is the same, and shows the first of them. */
interface CallSite {
  location: SourceLocation | undefined;
  stack: CountedStack;
  stackLocations: SourceLocation[];
  count: number;
}

function callSitesOf(stacks: CountedStack[], locationsByStack: SourceLocation[][]): CallSite[] {
  const sites = new Map<string | undefined, CallSite>();
  locationsByStack.slice(0, stacks.length).forEach((stackLocations, index) => {
    const stack = stacks[index] as CountedStack;
    const location = stackLocations.find(({ inApp }) => inApp);
    const site = sites.get(location?.label) ?? { location, stack, stackLocations, count: 0 };
    site.count += stack.count;
    sites.set(location?.label, site);
  });
  return [...sites.values()];
}

function CallSiteView({ site, message }: { site: CallSite; message: string }): JSX.Element {
  const open = useSignal(false);
  const { location, stack, stackLocations, count } = site;
  return (
    <li class="deprecation-call-site">
      <div>
        <IconButton
          icon={open.value ? 'down' : 'right'}
          label={open.value ? 'Hide stack' : 'Show stack'}
          onClick={() => (open.value = !open.value)}
        />
        {location ? (
          <SourceLocationLink place={location} />
        ) : (
          <span class="clipped">Outside the app’s own code</span>
        )}
        <Badge>{plural(count, 'time')}</Badge>
        <EditorLink
          file={location?.file ? { path: location.file, precision: 'file' } : undefined}
          line={location?.original?.line}
        />
      </div>
      {stack.message !== message && <p class="muted">{stack.message}</p>}
      {open.value && <StackView places={stackLocations} error={stack.error} />}
    </li>
  );
}

export function GroupDetails({ group }: { group: DeprecationGroup }): JSX.Element {
  const { id, message, until, library, url, stacks, count } = group;
  const locationsByStack = useSourceLocations(stacks.map(({ frames }) => frames));
  const callSites = locationsByStack && callSitesOf(stacks, locationsByStack);
  const countWithoutStack = count - stacks.reduce((sum, stack) => sum + stack.count, 0);
  return (
    <>
      {id && <h2>{id}</h2>}
      <p class="deprecation-message">{message}</p>
      <p class="muted deprecation-message">
        {until && `Removed in ${[library, until].filter(Boolean).join(' ')}. `}
        <GuideLink url={url} />
      </p>
      <h2>{callSites ? `Raised from ${plural(callSites.length, 'place')}` : 'Reading source maps…'}</h2>
      <ul aria-label="Places">
        {callSites?.map((site) => (
          <CallSiteView key={site.location?.label ?? ''} site={site} message={message} />
        ))}
      </ul>
      {countWithoutStack > 0 && (
        <p class="muted">
          And {plural(countWithoutStack, 'time')} from stacks beyond the first {stacks.length}, which were not
          kept.
        </p>
      )}
      <UnmappedNotes places={callSites?.flatMap(({ location }) => location ?? []) ?? []} />
    </>
  );
}
