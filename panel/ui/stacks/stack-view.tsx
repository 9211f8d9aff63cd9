import type { JSX } from 'preact';
import type { Frame } from '../../../extension/protocol/stacks.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import { useWorkspace } from '../context.ts';
import { Link } from '../link.tsx';
import type { SourceLocation } from '../../../extension/client/source-locations.ts';
import './stacks.css';

type OpenResource = (
  url: string,
  line: number,
  column: number,
  done: (result?: { isError?: boolean }) => void,
) => void;

/** Firefox lacks `openResource`. It opens only files that DevTools lists, so a URL from the page is safe to pass. */
const { chrome } = globalThis as { chrome?: { devtools?: { panels: { openResource?: OpenResource } } } };
const panels = chrome?.devtools?.panels;

export const canOpenInSources = !!panels?.openResource;

function openAt({ url, line, column }: Omit<Frame, 'name'>): Promise<boolean> {
  return new Promise((resolve) =>
    panels?.openResource?.(url, line - 1, column - 1, (result) => resolve(!result?.isError)),
  );
}

/** Opens the original file in Sources, or else the script as it was served. */
export async function openInSources(
  frame: Omit<Frame, 'name'>,
  original?: Omit<Frame, 'name'>,
): Promise<void> {
  if ((original && (await openAt(original))) || (await openAt(frame))) return;
  throw new Error(`Sources does not list ${frame.url}.`);
}

export function SourceLocationLink({ place }: { place: SourceLocation }): JSX.Element {
  const { showFailure } = useWorkspace();
  if (!canOpenInSources) return <span class="mono clipped">{place.label}</span>;
  return (
    <Link
      class="mono"
      title={`Open ${place.label} in Sources`}
      onClick={() => showFailure(openInSources(place.frame, place.original))}
    >
      {place.label}
    </Link>
  );
}

/** Shows a stack with the app's own frames emphasised. Its link logs `error`, whose frames the console links. */
export function StackView({ places, error }: { places: SourceLocation[]; error: Value }): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const { id } = error;
  return (
    <div class="stack">
      <ol aria-label="Stack">
        {places.map((place, index) => (
          <li key={index} class={place.inApp ? 'in-app' : 'muted'}>
            <span class="mono clipped">{place.frame.name || '(anonymous)'}</span>
            <SourceLocationLink place={place} />
          </li>
        ))}
      </ol>
      {places.length === 0 && <p class="muted">No frame is in a file of the page.</p>}
      {id !== undefined && (
        <Link onClick={() => showFailure(app.call('inspector.send', { id }))}>Log this stack</Link>
      )}
    </div>
  );
}

/** Explains why some frames could not be mapped to their original files. */
export function UnmappedNotes({ places }: { places: SourceLocation[] }): JSX.Element {
  const notes = new Set(places.flatMap(({ unmapped }) => unmapped ?? []));
  return <p class="muted">{[...notes].slice(0, 3).join(' ')}</p>;
}
