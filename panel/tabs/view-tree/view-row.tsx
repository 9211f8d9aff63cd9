import type { JSX } from 'preact';
import type { ViewRow } from '../../../extension/protocol/view-tree.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, IconButton } from '../../ui/controls.tsx';
import { ValueView } from '../../ui/value-view.tsx';
import { useRevealInElements } from './elements.ts';
import { useNarrowing } from './selection.ts';

const badgeTones = { outlet: 'blue', engine: 'purple', view: 'grey' } as const;
const templatePartNames = new Set(['template', 'controller', 'model', 'context']);

export function ViewRowContent({ row }: { row: ViewRow }): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const revealInElements = useRevealInElements();
  const narrowing = useNarrowing();
  const { kind, subject } = row;
  const id = subject.id ?? 0;
  const hasTemplate = kind === 'outlet' || kind === 'view';
  return (
    <>
      {(kind === 'outlet' || kind === 'engine' || kind === 'view') && (
        <Badge tone={badgeTones[kind]}>{row.outlet ? `outlet “${row.outlet}”` : kind}</Badge>
      )}
      <span class={`view-name ${kind}`}>{row.name}</span>
      <span class="view-parts">
        {row.parts.map(({ name, value }) => (
          <span key={name} class="view-part">
            {hasTemplate && templatePartNames.has(name) ? (
              <span class="muted">{name} </span>
            ) : (
              <span class="view-argument">{name}=</span>
            )}
            <ValueView value={value} />{' '}
          </span>
        ))}
        {row.moreArguments > 0 && <span class="muted">+{row.moreArguments} more</span>}
      </span>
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
