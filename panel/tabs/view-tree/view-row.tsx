import type { JSX } from 'preact';
import type { ViewRow } from '../../../extension/protocol/view-tree.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, IconButton } from '../../ui/controls.tsx';
import { ProblemMark } from '../problems/mark.tsx';
import { useRevealInElements } from './elements.ts';
import { AddonName, originTitle } from './origin.tsx';
import { useNarrowing } from './selection.ts';
import { ViewParts } from './view-parts.tsx';

const badgeTones = { outlet: 'blue', engine: 'purple', view: 'grey' } as const;

export function ViewRowContent({ row }: { row: ViewRow }): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const revealInElements = useRevealInElements();
  const narrowing = useNarrowing();
  const { kind, subject } = row;
  const id = subject.id ?? 0;
  return (
    <>
      {(kind === 'outlet' || kind === 'engine' || kind === 'view') && (
        <Badge tone={badgeTones[kind]}>{row.outlet ? `outlet “${row.outlet}”` : kind}</Badge>
      )}
      <span class={`view-name ${kind} from-${row.origin ?? 'unknown'}`} title={originTitle(row)}>
        {row.name}
      </span>
      {row.error && (
        <>
          <ProblemMark on="view" row={row.key} />
          <span class="view-error" title={row.error}>
            {row.error}
          </span>
        </>
      )}
      <ViewParts row={row} />
      <AddonName row={row} />
      <IconButton
        class="on-hover"
        icon="filter"
        label="Show only this branch"
        onClick={() => (narrowing.value = { app, id, name: row.name })}
      />
      <IconButton
        class="on-hover"
        icon="eye"
        label="Scroll into view"
        onClick={() => showFailure(app.call('viewTree.scrollTo', { id }))}
      />
      <IconButton
        class="on-hover"
        icon="code"
        label="Reveal in Elements"
        onClick={() => revealInElements(id)}
      />
    </>
  );
}
