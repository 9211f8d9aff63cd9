import type { JSX } from 'preact';
import type { Stack } from '../../../extension/protocol/stacks.ts';
import { SourceLocationLink, StackView, UnmappedNotes } from '../../ui/stacks/stack-view.tsx';
import { useSourceLocations } from '../../ui/stacks/use-source-locations.ts';

/** The entries of a finding's details that show where its error was thrown. */
export function FindingStack({ stack }: { stack: Stack }): JSX.Element | null {
  const [places] = useSourceLocations([stack.frames]) ?? [];
  if (!places) return null;
  const place = places.find(({ inApp }) => inApp);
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
