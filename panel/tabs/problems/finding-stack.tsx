import type { JSX } from 'preact';
import { placeInApp } from '../../../extension/client/source-locations.ts';
import type { Problem } from '../../../extension/protocol/problems.ts';
import { SourceLocationLink, StackView, UnmappedNotes } from '../../ui/stacks/stack-view.tsx';
import { useSourceLocations } from '../../ui/stacks/use-source-locations.ts';

/** The entries of a finding's details that show where its error was thrown. */
export function FindingStack({ stack }: { stack: NonNullable<Problem['stack']> }): JSX.Element | null {
  const [places] = useSourceLocations([stack.frames]) ?? [];
  if (!places) return null;
  const place = placeInApp(places, stack.isWrite);
  return (
    <>
      {place && (
        <>
          <dt>Where</dt>
          <dd>
            <SourceLocationLink place={place} />
          </dd>
        </>
      )}
      <dt>Stack</dt>
      <dd class="problem-stack">
        <StackView places={places} error={stack.error} />
        <UnmappedNotes places={places} />
      </dd>
    </>
  );
}
