import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import * as v from 'valibot';
import type { InspectorRow } from '../../extension/protocol/inspector.ts';
import { useWorkspace } from '../ui/context.ts';
import { messageOf } from '../ui/message-of.ts';
import { Banner } from '../ui/notice.tsx';
import { preference } from '../ui/saved-state.ts';
import { RowList } from '../ui/row-list.tsx';
import { useRows } from '../ui/use-rows.ts';
import { ValueEditor } from '../ui/value-editor.tsx';
import { Header } from './header.tsx';
import { PlaceHighlight } from './place-highlight.tsx';
import { isEditableObject, PropertyRow, type RowActions } from './property-row.tsx';
import { InspectorToolbar } from './toolbar.tsx';
import { useListForObject } from './use-list-for-object.ts';

/** Each object gets a new `Properties`, so this tells the new one whether to take over the focus. */
let previousHadFocus = false;

/** Shows the object that has this handle. */
export function Properties({ id }: { id: number }): JSX.Element {
  const { app, breadcrumbs } = useWorkspace();
  const element = useRef<HTMLDivElement>(null);
  const filter = useSignal('');
  const hoveredKey = useSignal<string | undefined>(undefined);
  const flat = preference('inspector.flat', v.boolean(), false);
  const [editingKey, setEditingKey] = useState<string>();
  const [errorMessage, setErrorMessage] = useState<string>();
  useListForObject(breadcrumbs.value.at(-1));
  const rows = useRows('inspector.properties', { id, filter: filter.value, flat: flat.value }, 'inspector');
  const { subject, source, summary, destroyed, actions: buttons = [], failure } = rows.answer ?? {};

  useLayoutEffect(() => {
    if (previousHadFocus) element.current?.querySelector<HTMLElement>('.row-scroller')?.focus();
    previousHadFocus = false;
    return () => void (previousHadFocus = element.current?.contains(document.activeElement) ?? false);
  }, []);

  function showErrorOf(request: Promise<unknown>): void {
    setErrorMessage(undefined);
    request.catch((error: unknown) => setErrorMessage(messageOf(error)));
  }

  const actions: RowActions = {
    open({ name, path = name, value }) {
      if (value?.id !== undefined && value.id !== id)
        breadcrumbs.value = [...breadcrumbs.value, { ...value, text: path }];
    },
    toggle({ key, expanded }) {
      if (expanded === undefined) return;
      rows.selected.value = key;
      rows.toggle(key, !expanded);
    },
    edit({ key }) {
      setErrorMessage(undefined);
      setEditingKey(key);
    },
    evaluate: ({ key }) => showErrorOf(app.call('inspector.evaluate', { id, key })),
    send: ({ key }) => showErrorOf(app.call('inspector.send', { id, key })),
  };

  function evaluateAll(): void {
    const { toggled } = rows.expansion.value;
    showErrorOf(app.call('inspector.evaluateAll', { id, flat: flat.value, toggled }));
  }

  function activate(row: InspectorRow): void {
    if (!row.value) actions.toggle(row);
    else if (row.evaluable && (row.value.type === 'lazy' || row.value.type === 'unreadable'))
      actions.evaluate(row);
    else if (row.value.id === undefined && (row.comparable || (row.rendered && !row.editable)))
      actions.evaluate(row);
    else if (row.value.id === undefined || isEditableObject(row)) actions.edit(row);
    else actions.open(row);
  }

  function onKey({ key, shiftKey }: KeyboardEvent, row: InspectorRow): boolean {
    const goesInto = key === 'ArrowRight' && (shiftKey || row.expanded === undefined);
    if (goesInto && row.value?.id !== undefined) actions.open(row);
    else if (key === 'Backspace' && breadcrumbs.value.length > 1)
      breadcrumbs.value = breadcrumbs.value.slice(0, -1);
    else return false;
    return true;
  }

  function renderRow(row: InspectorRow): JSX.Element {
    const editor = editingKey === row.key && row.value && (
      <ValueEditor
        label={row.name}
        type={row.value.type}
        loadDraft={() => app.call('inspector.draft', { id, key: row.key })}
        save={(edit) => app.call('inspector.set', { id, key: row.key, edit })}
        onProblem={setErrorMessage}
        onClose={() => setEditingKey((current) => (current === row.key ? undefined : current))}
      />
    );
    return <PropertyRow row={row} actions={actions} editor={editor} />;
  }

  return (
    <div ref={element} class="pane">
      <Header id={id} subject={subject} source={source} summary={summary} />
      {destroyed && <Banner kind="warning">{destroyed}</Banner>}
      <InspectorToolbar
        filter={filter}
        flat={flat}
        actions={buttons}
        onAction={(label) => showErrorOf(app.call('inspector.act', { id, label }))}
        onEvaluateAll={evaluateAll}
      />
      <RowList
        label="Properties"
        role="tree"
        dense
        rows={rows}
        renderRow={renderRow}
        cellInputs={[id, editingKey]}
        rowClass={(row) => (row.depth === 0 ? 'section' : undefined)}
        onActivate={activate}
        onKey={onKey}
        onHover={(row) => (hoveredKey.value = row?.onPage ? row.key : undefined)}
        empty={filter.value.trim() ? 'No property matches the filter.' : 'This object has no properties.'}
      />
      <PlaceHighlight id={id} rowKey={hoveredKey} />
      {failure && <Banner kind="error">{failure}</Banner>}
      {errorMessage && (
        <Banner kind="error" onDismiss={() => setErrorMessage(undefined)}>
          {errorMessage}
        </Banner>
      )}
    </div>
  );
}
