import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Problem } from '../../../extension/protocol/problems.ts';
import { nameMatcher } from '../../../extension/protocol/search.ts';
import { problemText } from '../../../extension/text/problem.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, Checkbox, IconButton, SearchBox, type Tone, Toolbar } from '../../ui/controls.tsx';
import { CopyTextButton } from '../../ui/copy-text-button.tsx';
import { Banner } from '../../ui/notice.tsx';
import { plural } from '../../ui/plural.ts';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useList } from '../../ui/use-rows.ts';
import { WithDetails } from '../../ui/with-details.tsx';
import { CheckedList, MissedBootBanner } from './checked-list.tsx';
import { FindingLink } from './finding-link.tsx';
import { FindingStack } from './finding-stack.tsx';
import { withoutBackticks, useFindings } from './findings.ts';
import { RecordingButtons } from './recording.tsx';
import { TextWithCode } from './text-with-code.tsx';
import './problems.css';

const tones: Record<Problem['severity'], Tone> = { error: 'red', warning: 'yellow', note: 'blue' };

function Row({ problem: { key, severity, what } }: { problem: Problem }): JSX.Element {
  const { dismissed, setDismissed } = useFindings();
  const isDismissed = dismissed.value.includes(key);
  return (
    <>
      <Badge tone={isDismissed ? 'grey' : tones[severity]}>{severity}</Badge>{' '}
      <span class="clipped" title={withoutBackticks(what)}>
        <TextWithCode text={what} />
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

function Details({ problem }: { problem: Problem }): JSX.Element {
  const { key, what, why, change, links, stack } = problem;
  return (
    <div class="problem-details">
      <CopyTextButton text={() => problemText(problem)} />
      <h2>
        <TextWithCode text={what} />
      </h2>
      <dl>
        <dt>Why</dt>
        <dd>
          <TextWithCode text={why} />
        </dd>
        <dt>What to change</dt>
        <dd>
          <TextWithCode text={change} />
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
        {stack && <FindingStack key={key} stack={stack} />}
      </dl>
    </div>
  );
}

export function ProblemsTab(): JSX.Element {
  const { feed, undismissed } = useFindings();
  const search = useAppState('problems.search', '');
  const showDismissed = useAppState('problems.showDismissed', false);
  const list = useList('problems');
  const { app } = useWorkspace();
  // The feed reports a lost connection, so a failure of this call needs no message.
  useEffect(() => void app.call('problems.recheck', {}).catch(() => {}), [app]);
  const { answer, error } = feed.value;
  const all = answer?.problems ?? [];
  const dismissedCount = all.length - undismissed.value.length;
  const candidates = showDismissed.value ? all : undismissed.value;
  const shown = useMemo(() => {
    const matches = nameMatcher(search.value);
    return candidates.filter(
      ({ severity, what, why }) => matches?.(withoutBackticks(`${severity} ${what} ${why}`)) ?? true,
    );
  }, [candidates, search.value]);
  const { start: requestedStart, count } = list.range.value;
  const start = requestedStart < shown.length ? requestedStart : 0;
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

  function emptyMessage(): string {
    if (candidates.length > 0) return `No problem has "${search.value.trim()}" in it.`;
    return dismissedCount > 0
      ? `No problems, apart from ${dismissedCount} that you dismissed.`
      : 'No problems found in this app.';
  }

  return (
    <>
      <Toolbar>
        <RecordingButtons />
        <SearchBox text={search} />
        <Checkbox
          label={`Show dismissed${dismissedCount > 0 ? ` (${dismissedCount})` : ''}`}
          checked={showDismissed}
        />
      </Toolbar>
      {answer?.sawBoot === false && <MissedBootBanner />}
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
          rowClass={(problem) => `problem-row ${undismissed.value.includes(problem) ? '' : 'dismissed'}`}
          empty={
            <>
              <p class="no-problems">{emptyMessage()}</p>
              {answer && candidates.length === 0 && <CheckedList {...answer} />}
            </>
          }
        />
      </WithDetails>
    </>
  );
}
