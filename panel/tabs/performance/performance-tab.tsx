import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Checkbox, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { Banner, Notice } from '../../ui/notice.tsx';
import { RecordControls, useRecorder } from '../../ui/record-controls.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { Highlight } from '../view-tree/highlight.tsx';
import { FlameChart } from './flame-chart.tsx';
import { PassBars } from './pass-bars.tsx';
import { Ranking } from './ranking.tsx';
import './performance.css';

export function PerformanceTab(): JSX.Element {
  const search = useAppState('performance.search', '');
  const highlight = useAppState('performance.highlight', false);
  const onlyChosen = useAppState('performance.onlyChosen', false);
  /** Until the user picks a pass, the newest is the chosen one. */
  const picked = useAppState<number | undefined>('performance.pass', undefined);
  const hovered = useSignal<number | undefined>(undefined);
  const recording = useRecorder('performance')?.active;
  const { answer, error } = useFeed('performance.passes', {});
  const passes = answer?.passes ?? [];
  const chosen = passes.find(({ number }) => number === picked.value) ?? passes.at(-1);
  useFeed('performance.highlight', highlight.value ? {} : undefined);

  useEffect(() => {
    if (answer && passes.length === 0) picked.value = hovered.value = undefined;
  }, [answer]);

  return (
    <>
      <Toolbar>
        <RecordControls name="performance" />
        <SearchBox text={search} />
        <Checkbox label="Rank only the chosen pass" checked={onlyChosen} />
        <Checkbox label="Highlight updates" checked={highlight} />
      </Toolbar>
      {answer?.limitation && <Banner>{answer.limitation}</Banner>}
      {error !== undefined && <Notice kind="error">{error}</Notice>}
      {answer && !chosen && (
        <Notice title={recording ? 'Recording' : 'Nothing recorded yet'}>
          {recording
            ? 'Use the app. Each render pass will show here.'
            : 'Record, then use the app, to see what renders, how long it takes and why. To see the boot, reload and record.'}
        </Notice>
      )}
      {chosen && (
        <>
          <PassBars passes={passes} chosen={chosen} onChoose={(pass) => (picked.value = pass)} />
          <FlameChart key={chosen.number} pass={chosen} hovered={hovered} />
          <Ranking
            pass={onlyChosen.value ? chosen.number : undefined}
            search={search.value}
            hovered={hovered}
          />
        </>
      )}
      <Highlight id={hovered} />
    </>
  );
}
