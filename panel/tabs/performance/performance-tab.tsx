import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { ClosableBanner } from '../../ui/closable-banner.tsx';
import { Checkbox, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { Notice } from '../../ui/notice.tsx';
import { RecordControls, useRecorder } from '../../ui/record-controls.tsx';
import { emptyTextWithGaps, RecordingGaps } from '../../ui/recording-gaps.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { Highlight } from '../view-tree/highlight.tsx';
import { FlameChart } from './flame-chart.tsx';
import { PassBars } from './pass-bars.tsx';
import { Ranking } from './ranking.tsx';
import './performance.css';

export function PerformanceTab(): JSX.Element {
  const search = useAppState('performance.search', '');
  const highlightsUpdates = useAppState('performance.highlight', false);
  const ranksOnlySelected = useAppState('performance.onlyChosen', false);
  /** The newest pass is selected until the user selects another. */
  const selectedNumber = useAppState<number | undefined>('performance.pass', undefined);
  const hovered = useSignal<number | undefined>(undefined);
  const status = useRecorder('performance');
  const isRecording = status?.active;
  const { answer, error } = useFeed('performance.passes', {});
  const passes = answer?.passes ?? [];
  const selected = passes.find(({ number }) => number === selectedNumber.value) ?? passes.at(-1);
  useFeed('performance.highlight', highlightsUpdates.value ? {} : undefined);

  useEffect(() => {
    if (answer && passes.length === 0) selectedNumber.value = hovered.value = undefined;
  }, [answer]);

  return (
    <>
      <Toolbar>
        <RecordControls name="performance" />
        <SearchBox text={search} />
        <Checkbox label="Rank only the chosen pass" checked={ranksOnlySelected} />
        <Checkbox label="Highlight updates" checked={highlightsUpdates} />
      </Toolbar>
      <RecordingGaps status={status} />
      {answer?.limitation && <ClosableBanner>{answer.limitation}</ClosableBanner>}
      {error !== undefined && <Notice kind="error">{error}</Notice>}
      {answer && !selected && (
        <Notice title={isRecording ? 'Recording' : 'Nothing recorded yet'}>
          {isRecording
            ? (emptyTextWithGaps(status) ?? 'Use the app. Each render pass will show here.')
            : 'Record, then use the app, to see what renders, how long it takes and why. To see the boot, reload and record.'}
        </Notice>
      )}
      {selected && (
        <div class="render-results">
          <div class="pass-charts">
            <PassBars
              passes={passes}
              selected={selected}
              onSelect={(pass) => (selectedNumber.value = pass)}
            />
            <FlameChart key={selected.number} pass={selected} hovered={hovered} />
          </div>
          <Ranking
            pass={ranksOnlySelected.value ? selected.number : undefined}
            search={search.value}
            hovered={hovered}
          />
        </div>
      )}
      <Highlight id={hovered} />
    </>
  );
}
