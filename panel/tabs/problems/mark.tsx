import type { JSX } from 'preact';
import type { Problem, ProblemLink } from '../../../extension/protocol/problems.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Icon } from '../../ui/icon.tsx';
import { useTabIndex } from '../../ui/link.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useList } from '../../ui/use-rows.ts';
import { withoutBackticks, useFindings } from './findings.ts';
import './mark.css';

interface Props {
  on: ProblemLink['to'];
  /** The key of the row. */
  row: string;
}

/** Shows a warning icon on a row of another tab if a finding links to that row. A click opens the finding. */
export function ProblemMark({ on, row }: Props): JSX.Element | null {
  const problems = useFindings().undismissed.value.filter(({ links }) =>
    links.some(({ to, key, unmarked }) => to === on && key === row && !unmarked),
  );
  const [first] = problems;
  return first ? <WarningIcon on={on} first={first} problems={problems} /> : null;
}

/** This is a separate component, so that the many rows with no finding run none of its hooks. */
function WarningIcon({
  on,
  first,
  problems,
}: Pick<Props, 'on'> & { first: Problem; problems: Problem[] }): JSX.Element {
  const { openTab } = useWorkspace();
  const { reveal } = useList('problems');
  const search = useAppState('problems.search', '');
  const tabIndex = useTabIndex();

  function openFinding(event: MouseEvent, key: string): void {
    event.stopPropagation();
    search.value = '';
    reveal(key);
    openTab('Problems');
  }

  const commonProps = {
    class: `problem-mark ${first.severity}`,
    title: problems.map(({ what }) => withoutBackticks(what)).join('\n'),
    onClick: (event: MouseEvent) => openFinding(event, first.key),
  };
  // A model's row is a listbox option, which may not contain a button and must keep the model as its accessible name.
  return on === 'model' ? (
    <span {...commonProps} aria-hidden="true">
      <Icon name="warning" />
    </span>
  ) : (
    <button {...commonProps} type="button" aria-label="Show problem" tabIndex={tabIndex}>
      <Icon name="warning" />
    </button>
  );
}
