import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { InspectorRow, PropertyKind } from '../../extension/protocol/inspector.ts';
import { Badge, IconButton, type Tone } from '../ui/controls.tsx';
import { Link } from '../ui/link.tsx';
import { ValueView } from '../ui/value-view.tsx';

export interface RowActions {
  open(row: InspectorRow): void;
  edit(row: InspectorRow): void;
  evaluate(row: InspectorRow): void;
  send(row: InspectorRow): void;
}

const marks: Partial<Record<PropertyKind, Tone>> = {
  tracked: 'green',
  computed: 'purple',
  getter: 'purple',
  service: 'blue',
  injected: 'blue',
  argument: 'yellow',
  method: 'grey',
};

/** Long enough for the second click of a double click. */
const doubleClickTime = 260;

/** Objects that are edited as text, though they can also be opened. */
export function isEditableObject({ value, editable }: InspectorRow): boolean {
  return editable === true && (value?.type === 'object' || value?.type === 'array' || value?.type === 'date');
}

interface Props {
  row: InspectorRow;
  actions: RowActions;
  /** Takes the value's place while it is edited. */
  editor: ComponentChildren;
}

export function PropertyRow({ row, actions, editor }: Props): JSX.Element {
  const opening = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  useEffect(() => () => clearTimeout(opening.current), []);
  const { name, value, kind = 'stored', note, problem, evaluable } = row;
  if (!value) {
    return (
      <>
        <span class="clipped section-title">{name}</span> <span class="muted">{note}</span>
      </>
    );
  }

  const isLazy = value.type === 'lazy';
  const isText = isEditableObject(row) || (value.id === undefined && !isLazy);

  function onOpen(event: MouseEvent): void {
    clearTimeout(opening.current);
    if (event.detail === 0 || !isText) actions.open(row);
    else if (event.detail === 1) opening.current = setTimeout(() => actions.open(row), doubleClickTime);
  }

  return (
    <div class="property" onDblClick={() => isText && actions.edit(row)}>
      <span class="clipped mono property-name" title={name}>
        {name}
      </span>{' '}
      {editor || (
        <>
          {isLazy && evaluable ? (
            <Link class="value lazy" title={`Evaluate ${name}`} onClick={() => actions.evaluate(row)}>
              {value.text}
            </Link>
          ) : (
            <ValueView value={value} onOpen={onOpen} />
          )}{' '}
          {note && (
            <span class="clipped muted property-note" title={note}>
              {note}
            </span>
          )}{' '}
          {problem && (
            <span class="clipped property-problem" title={problem}>
              {problem}
            </span>
          )}
          <span class="spacer" />
          <span class="on-hover">
            {evaluable && !isLazy && (
              <IconButton icon="refresh" label="Evaluate again" onClick={() => actions.evaluate(row)} />
            )}
            {row.editable && isText && (
              <IconButton icon="edit" label="Edit" onClick={() => actions.edit(row)} />
            )}
            <IconButton icon="console" label="Send value to console" onClick={() => actions.send(row)} />
          </span>{' '}
          {marks[kind] && <Badge tone={marks[kind]}>{kind}</Badge>}
        </>
      )}
    </div>
  );
}
