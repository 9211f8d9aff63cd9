import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { Problem } from '../../../extension/protocol/problems.ts';
import { nameMatcher } from '../../../extension/protocol/search.ts';
import { Badge, Checkbox, IconButton, SearchBox, type Tone, Toolbar } from '../../ui/controls.tsx';
import { Banner } from '../../ui/notice.tsx';
import { plural } from '../../ui/plural.ts';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useList } from '../../ui/use-rows.ts';
import { WithDetails } from '../../ui/with-details.tsx';
import { FindingLink } from './finding-link.tsx';
import { plain, useFindings } from './findings.ts';
import { RecordBoth, RecordingOff, useRecordings } from './recording.tsx';
import { Sentence } from './sentence.tsx';
import './problems.css';

const tones: Record<Problem['severity'], Tone> = { error: 'red', warning: 'yellow', note: 'blue' };

function Row({ problem: { key, severity, what } }: { problem: Problem }): JSX.Element {
  const { dismissed, setDismissed } = useFindings();
  const isDismissed = dismissed.value.includes(key);
  return (
    <>
      <Badge tone={isDismissed ? 'grey' : tones[severity]}>{severity}</Badge>{' '}
      <span class="clipped" title={plain(what)}>
        <Sentence text={what} />
      </span>
      <IconButton
        class="on-hover"
        icon={isDismissed ? 'back' : 'close'}
        label={isDismissed ? 'Restore' : 'Dismiss'}
        onClick={() => setDismissed(key, !isDismissed)}
      />
    </>
  );
}

function Details({ problem: { what, why, change, links } }: { problem: Problem }): JSX.Element {
  return (
    <div class="problem-details">
      <h2>
        <Sentence text={what} />
      </h2>
      <dl>
        <dt>Why</dt>
        <dd>
          <Sentence text={why} />
        </dd>
        <dt>What to change</dt>
        <dd>
          <Sentence text={change} />
        </dd>
        <dt>See</dt>
        <dd>
          <ul>
            {links.map((link, index) => (
              <li key={index}>
                <FindingLink link={link} />
              </li>
            ))}
          </ul>
        </dd>
      </dl>
    </div>
  );
}

export function ProblemsTab(): JSX.Element {
  const { feed, standing } = useFindings();
  const recordings = useRecordings();
  const search = useAppState('problems.search', '');
  const showDismissed = useAppState('problems.showDismissed', false);
  const list = useList('problems');
  const { answer, error } = feed.value;
  const all = answer?.problems ?? [];
  const dismissed = all.length - standing.value.length;
  const candidates = showDismissed.value ? all : standing.value;
  const shown = useMemo(() => {
    const matches = nameMatcher(search.value);
    return candidates.filter(
      ({ severity, what, why }) => matches?.(plain(`${severity} ${what} ${why}`)) ?? true,
    );
  }, [candidates, search.value]);
  const { start: asked, count } = list.range.value;
  const start = asked < shown.length ? asked : 0;
  const rows = useMemo(
    () => answer && { total: shown.length, start, rows: shown.slice(start, start + count) },
    [answer, shown, start, count],
  );
  const selected = shown.find(({ key }) => key === list.selected.value);

  useLayoutEffect(() => {
    const index = shown.findIndex(({ key }) => key === list.revealing.value?.key);
    if (index >= 0) list.pendingIndex.value = index;
    list.revealing.value = undefined;
  }, [list.revealing.value]);

  function whyEmpty(): string {
    if (candidates.length > 0) return `No problem has "${search.value.trim()}" in it.`;
    return dismissed > 0
      ? `No problems, apart from ${dismissed} that you dismissed.`
      : 'No problems found in this app.';
  }

  return (
    <>
      <Toolbar>
        <RecordBoth {...recordings} />
        <SearchBox text={search} />
        <Checkbox label={`Show dismissed${dismissed > 0 ? ` (${dismissed})` : ''}`} checked={showDismissed} />
      </Toolbar>
      <RecordingOff {...recordings} />
      {answer?.failures.map((failure) => (
        <Banner key={failure} kind="warning">
          {failure}
        </Banner>
      ))}
      {answer && answer.unlisted > 0 && (
        <Banner>{plural(answer.unlisted, 'more finding')} of these kinds cannot be listed.</Banner>
      )}
      <WithDetails
        label="Selected problem"
        details={selected && <Details problem={selected} />}
        hint={shown.length > 0 ? 'Select a problem to see why it happens and what to change.' : ''}
      >
        <RowList<Problem>
          label="Problems"
          role="grid"
          rows={{ ...list, answer: rows, error }}
          renderRow={(problem) => <Row problem={problem} />}
          rowClass={(problem) => `problem-row ${standing.value.includes(problem) ? '' : 'dismissed'}`}
          empty={whyEmpty()}
        />
      </WithDetails>
    </>
  );
}
