// Turns what the app did into the entries of Chrome's custom tracks.
import { clip } from '../../../../extension/protocol/limits.ts';
import { maskUrlSecrets } from '../../../../extension/protocol/secrets.ts';
import type { Category } from '../../../../extension/protocol/timeline.ts';
import type { App } from '../../../ember/app.ts';
import { labelOf } from '../../../ember/render/node.ts';
import type { RenderPass, RenderSpan } from '../../../ember/render/timing/trace.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { reasonText } from '../performance/reasons.ts';
import { categories, textOfEvent } from '../timeline/event-text.ts';

/** The colours are names from the Performance panel's own palette. */
type Colour = `${'primary' | 'secondary' | 'tertiary'}${'' | '-light' | '-dark'}` | 'error';

/** Both times come from `performance.now()`. Chrome nests the entries of one track by their times. */
export interface TrackEntry {
  label: string;
  start: number;
  end: number;
  track: string;
  colour: Colour;
}

const maxLabelLength = 200;

const tracks: Partial<Record<Category, [name: string, colour: Colour]>> = {
  transition: ['Transitions', 'primary'],
  action: ['Actions', 'secondary'],
  task: ['Tasks', 'secondary-dark'],
  request: ['Requests', 'primary-dark'],
};

/** An event that only says that nothing ran has no entry. */
export function entryOfEvent(event: TimelineEvent): TrackEntry | undefined {
  const [track, colour] = tracks[categories[event.kind]] ?? [];
  const { start, end } = event;
  if (!track || !colour || end === undefined || event.kind === 'input') return undefined;
  const { title, result, tone } = textOfEvent(event);
  if (tone === 'quiet' || (event.kind === 'hook' && event.outcome === 'skipped')) return undefined;
  // The Timeline goes on with a link to a value, which a track cannot have.
  const label = `${maskUrlSecrets(title)} (${result.replace(/(:|, with)$/, '')})`;
  return {
    label: clip(label, maxLabelLength),
    start,
    end,
    track,
    colour: tone === 'error' ? 'error' : colour,
  };
}

const renderTrack = 'Renders';

/** Of two entries with the same times, Chrome takes the later for the parent. So children come first. */
function* entriesOfSpans(app: App, spans: RenderSpan[]): Generator<TrackEntry> {
  for (const span of spans) {
    yield* entriesOfSpans(app, span.children);
    const isPassedThrough = span.causes?.length === 0;
    yield {
      label: clip(`${labelOf(span.node)} (${reasonText(app, span)})`, maxLabelLength),
      start: span.start,
      end: span.start + span.duration,
      track: renderTrack,
      colour: span.isFirstRender ? 'tertiary' : isPassedThrough ? 'primary-light' : 'primary',
    };
  }
}

export function* entriesOfPass(app: App, { start, duration, spans }: RenderPass): Generator<TrackEntry> {
  yield* entriesOfSpans(app, spans);
  yield { label: 'Render pass', start, end: start + duration, track: renderTrack, colour: 'tertiary-dark' };
}
