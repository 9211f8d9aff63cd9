import type { JSX } from 'preact';
import type { Problem, ProblemLink } from '../../../extension/protocol/problems.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Icon } from '../../ui/icon.tsx';
import { useTabIndex } from '../../ui/link.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { useList } from '../../ui/use-rows.ts';
import { plain, useFindings } from './findings.ts';
import './mark.css';

interface Props {
  on: ProblemLink['to'];
  /** The key of the row. */
  row: string;
}

/** On a row in another tab that a finding links to. It opens that finding. */
export function ProblemMark({ on, row }: Props): JSX.Element | null {
  const found = useFindings().standing.value.filter(({ links }) =>
    links.some(({ to, key }) => to === on && key === row),
  );
  const [first] = found;
  return first ? <Mark on={on} first={first} found={found} /> : null;
}

/** Apart, so that the many rows with no finding pay for none of these hooks. */
function Mark({ on, first, found }: Pick<Props, 'on'> & { first: Problem; found: Problem[] }): JSX.Element {
  const { openTab } = useWorkspace();
  const { reveal } = useList('problems');
  const search = useAppState('problems.search', '');
  const tabIndex = useTabIndex();

  function show(event: MouseEvent, key: string): void {
    event.stopPropagation();
    search.value = '';
    reveal(key);
    openTab('Problems');
  }

  const look = {
    class: `problem-mark ${first.severity}`,
    title: found.map(({ what }) => plain(what)).join('\n'),
    onClick: (event: MouseEvent) => show(event, first.key),
  };
  // An option of a listbox may hold no button, and its name is its model's.
  return on === 'model' ? (
    <span {...look} aria-hidden="true">
      <Icon name="warning" />
    </span>
  ) : (
    <button {...look} type="button" aria-label="Show problem" tabIndex={tabIndex}>
      <Icon name="warning" />
    </button>
  );
}
