import { type ComponentChildren, Fragment, type JSX } from 'preact';
import type { InspectorRow, PropertyKind } from '../../extension/protocol/inspector.ts';
import { Badge, IconButton, type Tone } from '../ui/controls.tsx';
import { SourceActions } from '../ui/files/source-actions.tsx';
import { Link } from '../ui/link.tsx';
import { ValueView } from '../ui/value-view.tsx';
import { WatchButton } from './watch/watch-button.tsx';

export interface RowActions {
  /** Goes into the row's value, which then fills the inspector. */
  open(row: Pick<InspectorRow, 'name' | 'path' | 'value'>): void;
  /** Opens or closes a section, or a value in place. */
  toggle(row: InspectorRow): void;
  edit(row: InspectorRow): void;
  evaluate(row: InspectorRow): void;
  send(row: InspectorRow): void;
}

const badgeTones: Partial<Record<PropertyKind, Tone>> = {
  tracked: 'green',
  computed: 'purple',
  getter: 'purple',
  service: 'blue',
  injected: 'blue',
  argument: 'yellow',
  method: 'grey',
};

/** These values are drawn as plain text and open in place. Other objects are drawn as links, and a click goes into them. */
function isPlainData({ value, expanded }: InspectorRow): boolean {
  return (
    value?.type === 'object' ||
    value?.type === 'array' ||
    (value?.type === 'collection' && expanded !== undefined)
  );
}

/** Plain objects, arrays and dates can be edited as text, as well as opened. */
export function isEditableObject({ value, editable }: InspectorRow): boolean {
  return editable === true && (value?.type === 'object' || value?.type === 'array' || value?.type === 'date');
}

interface Props {
  row: InspectorRow;
  actions: RowActions;
  /** The editor replaces the value while the row is being edited. */
  editor: ComponentChildren;
}

export function PropertyRow({ row, actions, editor }: Props): JSX.Element {
  const { name, value, kind = 'stored', note, problem, evaluable, links = [], limitation, origin } = row;

  // `detail` counts the clicks, and is 0 when the keyboard activated a link.
  function toggleOnce(event: MouseEvent): void {
    if (event.detail === 1) actions.toggle(row);
  }

  if (!value) {
    return (
      <div class="property" onClick={toggleOnce} onDblClick={(event) => event.stopPropagation()}>
        <span class={`clipped ${row.depth === 0 ? 'section-title' : 'muted'}`}>{name}</span>{' '}
        <span class="muted">{note}</span>{' '}
        {limitation && (
          <span class="clipped muted property-note" title={limitation}>
            {limitation}
          </span>
        )}
      </div>
    );
  }

  const isLazy = value.type === 'lazy';
  const isEditedAsText = isEditableObject(row) || (value.id === undefined && !isLazy);

  function onOpen(event: MouseEvent): void {
    if (event.detail > 0 && (isPlainData(row) || isEditedAsText)) toggleOnce(event);
    else actions.open(row);
  }

  function onDblClick(event: MouseEvent): void {
    event.stopPropagation();
    if (isEditedAsText) actions.edit(row);
  }

  return (
    <div class="property" onClick={toggleOnce} onDblClick={onDblClick}>
      <span class="clipped mono property-name" title={origin ? `${name}, from ${origin}` : name}>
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
          {row.rendered && (
            <span
              class="muted property-rendered"
              title="The template got this value. The getter may give another now."
            >
              rendered
            </span>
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
          )}{' '}
          {links.length > 0 && (
            <span
              class="clipped muted property-links"
              title={`Depends on ${links.map(({ label }) => label).join(', ')}`}
            >
              {links.map((link, index) => (
                <Fragment key={link.label}>
                  {index === 0 ? '← ' : ', '}
                  <Link
                    inline
                    title={`Depends on ${link.label}`}
                    onClick={() => actions.open({ name: link.value.text, value: link.value })}
                  >
                    {link.label}
                  </Link>
                </Fragment>
              ))}
            </span>
          )}
          <span class="spacer" />
          <WatchButton row={row} />
          <span class="on-hover">
            <SourceActions source={row.source} />
            {evaluable && !isLazy && (
              <IconButton
                icon="refresh"
                label={row.rendered ? 'Evaluate' : 'Evaluate again'}
                onClick={() => actions.evaluate(row)}
              />
            )}
            {row.comparable && (
              <IconButton
                icon="refresh"
                label="Compare with the getter"
                onClick={() => actions.evaluate(row)}
              />
            )}
            {row.editable && isEditedAsText && (
              <IconButton icon="edit" label="Edit" onClick={() => actions.edit(row)} />
            )}
            {value.id !== undefined && (
              <IconButton icon="forward" label="Go into" onClick={() => actions.open(row)} />
            )}
            <IconButton icon="console" label="Send value to console" onClick={() => actions.send(row)} />
          </span>{' '}
          {origin?.startsWith('Mixin') && <span class="clipped muted property-note">{origin}</span>}{' '}
          {row.isKindImplied ? (
            <span class="unseen">{kind}</span>
          ) : (
            badgeTones[kind] && <Badge tone={badgeTones[kind]}>{kind}</Badge>
          )}
        </>
      )}
    </div>
  );
}
