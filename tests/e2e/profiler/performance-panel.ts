// Drives Chrome's own Performance panel, and reads the trace that it recorded.
import type { Page } from 'playwright-core';
import { until } from '../../../cli/until.ts';

/** The times are microseconds on the trace's clock. */
export interface Span {
  name: string;
  start: number;
  end: number;
}

export interface Trace {
  /** The entries of each track in the group `Ember`, as the panel has parsed them. */
  tracks: Record<string, Span[] | undefined>;
  /** The calls into JavaScript that Chrome itself recorded for DOM events, by the event's type. */
  domEvents: Span[];
}

const withPanel = (code: string) =>
  `import('./panels/timeline/timeline.js').then(({ TimelinePanel }) => {
    const panel = TimelinePanel.TimelinePanel.instance();
    return ${code};
  })`;

const readTrace = withPanel(`(() => {
  if (!panel.hasActiveTrace()) return undefined;
  const data = panel.getParsedTraceForLayoutTests();
  const spanOf = (name, { ts, dur = 0 }) => ({ name, start: ts, end: ts + dur });
  const group = data.ExtensionTraceData.extensionTrackData.find(({ name }) => name === 'Ember');
  const tracks = Object.entries(group?.entriesByTrack ?? {});
  return {
    tracks: Object.fromEntries(tracks.map(([name, entries]) => [name, entries.map((each) => spanOf(each.name, each))])),
    domEvents: panel.getTraceEngineRawTraceEventsForLayoutTests()
      .filter(({ name }) => name === 'EventDispatch')
      .map((each) => spanOf(each.args.data.type, each)),
  };
})()`);

export async function openPerformancePanel(window: Page) {
  await window.evaluate(
    `import('./ui/legacy/legacy.js').then((UI) => UI.InspectorView.InspectorView.instance().showPanel('timeline'))`,
  );
  const button = (name: string | RegExp) => window.getByRole('button', { name, exact: true }).first();
  const trace = () => until('the trace', () => window.evaluate<Trace | undefined>(readTrace), 60_000);
  return {
    record: () => button('Record').click(),
    async stop() {
      await window.evaluate(withPanel('void panel.toggleRecording()'));
      return trace();
    },
    /** Chrome ends such a recording by itself, some seconds after the page has loaded. */
    async recordAndReload() {
      await button('Record and reload').click();
      return trace();
    },
  };
}

export const namesIn = ({ tracks }: Trace, track: string) => tracks[track]?.map(({ name }) => name) ?? [];

export const contains = (outer: Span, inner: Span, slack = 0) =>
  outer.start - slack <= inner.start && inner.end <= outer.end + slack;
