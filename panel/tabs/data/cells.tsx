import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Cell, RecordRow, RecordState } from '../../../extension/protocol/data.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, type Tone } from '../../ui/controls.tsx';
import { ValueEditor } from '../../ui/value-editor.tsx';
import { ValueView } from '../../ui/value-view.tsx';

const tones: Record<RecordState, Tone> = {
  new: 'green',
  modified: 'yellow',
  deleted: 'grey',
  saving: 'blue',
  invalid: 'red',
};

export function States({ states }: { states: RecordState[] }): JSX.Element {
  return (
    <>
      {states.map((state) => (
        <Badge key={state} tone={tones[state]}>
          {state}
        </Badge>
      ))}
    </>
  );
}

/** In the grid an object is not a link, so that a click selects its row and a double click edits it. */
function CellValue({ cell }: { cell: Cell }): JSX.Element {
  const { raw, was, checkedOut, problem } = cell;
  const value = raw ?? cell.value;
  const lines = [
    value.text,
    raw && 'This is the raw value in the store. The app’s own code makes what it reads from it.',
    was !== undefined && `was ${was}`,
    checkedOut !== undefined && `The checked-out copy has ${checkedOut}`,
    problem,
  ];
  const title = lines.filter(Boolean).join('\n');
  return (
    <>
      {raw && (
        <span class="raw-mark muted" title={title}>
          raw{' '}
        </span>
      )}
      <ValueView
        value={{ ...value, id: value.type === 'record' ? value.id : undefined }}
        title={title}
        bare
      />
      {checkedOut !== undefined && (
        <span class="checked-out clipped muted" title={title}>
          {' '}
          copy: {checkedOut}
        </span>
      )}
    </>
  );
}

export function cellText({ value, raw, checkedOut }: Cell): string {
  return `${raw ? `raw ${raw.text}` : value.text}${checkedOut === undefined ? '' : ` copy: ${checkedOut}`}`;
}

interface Props {
  row: RecordRow;
  attribute: string;
  cell: Cell;
  onProblem: (message: string | undefined) => void;
}

export function AttributeCell({ row, attribute, cell, onProblem }: Props): JSX.Element {
  const { app } = useWorkspace();
  const [isEditing, setEditing] = useState(false);
  const address = { id: row.record.id ?? 0, attribute };
  // Each change gets a new element, which restarts the flash.
  const rendered = useRef({ cell, changes: 0 });
  const { cell: previous, changes } = rendered.current;
  const changed =
    previous.masked === cell.masked &&
    (cellText(previous) !== cellText(cell) || previous.value.type !== cell.value.type);
  rendered.current = { cell, changes: changes + Number(changed) };

  function startEditing(): void {
    if (cell.masked) return onProblem(`${attribute} is masked. Choose “Reveal secrets” to edit it here.`);
    onProblem(undefined);
    setEditing(true);
  }

  const classes = [
    (cell.was ?? cell.checkedOut) !== undefined && 'changed',
    cell.problem && 'invalid',
  ].filter(Boolean);
  return (
    <div class={['attribute-cell', ...classes].join(' ')} onDblClick={startEditing}>
      {rendered.current.changes > 0 && <span key={rendered.current.changes} class="flash" />}
      {!isEditing ? (
        <CellValue cell={cell} />
      ) : (
        <ValueEditor
          label={attribute}
          type={(cell.raw ?? cell.value).type}
          loadDraft={() => app.call('data.draft', address)}
          save={(edit) => app.call('data.set', { ...address, edit })}
          onProblem={onProblem}
          onClose={() => setEditing(false)}
        />
      )}
    </div>
  );
}

/** Shows a few of a record's attributes, in a search of all models. */
export function Summary({ row }: { row: RecordRow }): JSX.Element {
  return (
    <span class="clipped record-summary">
      {row.cells.map((cell, index) => (
        <span key={index}>
          <span class="muted">{row.names?.[index]}: </span>
          <CellValue cell={cell} />{' '}
        </span>
      ))}
    </span>
  );
}
