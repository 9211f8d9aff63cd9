import type { JSX, TargetedInputEvent } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Edit, ValueType } from '../../extension/protocol/value.ts';
import { DatePreview } from './date-preview.tsx';
import { type EarlyKey, editingKeys, keepsDraft, replayKeys } from './early-keys.ts';
import { messageOf } from './message-of.ts';
import { parseEdit, timeToStore } from './parse-edit.ts';

interface Props {
  label: string;
  /** The type of the old value, which decides how plain text is read. */
  type: ValueType;
  /** Asks the page for the old value as text. If it fails, the editor reports that and closes. */
  loadDraft: () => Promise<string>;
  save: (edit: Edit) => Promise<unknown>;
  /** Called with the reason when the text is rejected. The editor then stays open. */
  onProblem: (message: string | undefined) => void;
  onClose: () => void;
}

/**
 * Edits one value in place. Enter or leaving the field saves; Escape cancels. It takes the focus before the page has
 * sent the old value, so that no key is lost while the page is busy.
 */
export function ValueEditor({ label, type, loadDraft, save, onProblem, onClose }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const settled = useRef(false);
  /** This is `undefined` once the draft has arrived. */
  const earlyKeys = useRef<EarlyKey[] | undefined>([]);
  const [refused, setRefused] = useState<string>();
  const [currentText, setCurrentText] = useState('');
  const previewId = useId();
  // The field is passed on, because a save that waits for the draft can outlast the editor.
  const loading = useRef<Promise<{ draft: string; field: HTMLInputElement } | undefined>>(undefined);

  useLayoutEffect(() => {
    const field = input.current;
    if (!field) return undefined;
    field.focus();
    loading.current = loadDraft().then(
      (draft) => {
        showDraft(field, draft);
        return { draft, field };
      },
      (error: unknown) => {
        onProblem(messageOf(error));
        if (field.isConnected) close();
        return undefined;
      },
    );
    return () => void (settled.current = true);
  }, []);

  function showDraft(field: HTMLInputElement, draft: string): void {
    const keys = earlyKeys.current ?? [];
    earlyKeys.current = undefined;
    field.readOnly = false;
    if (keys.length === 0) {
      field.value = draft;
      if (document.activeElement === field) field.select();
    } else if (keepsDraft(keys)) {
      const { text, caret } = replayKeys(draft, keys);
      field.value = text;
      field.setSelectionRange(caret, caret);
    }
    setCurrentText(field.value);
  }

  function close(): void {
    settled.current = true;
    if (document.activeElement === input.current)
      input.current?.closest<HTMLElement>('.row-scroller')?.focus();
    onClose();
  }

  async function commit(): Promise<void> {
    if (settled.current) return;
    settled.current = true;
    // Keys that follow Enter must not change a text that is still waiting to be saved.
    if (earlyKeys.current && input.current) input.current.readOnly = true;
    const loaded = await loading.current;
    if (!loaded) return;
    const text = loaded.field.value;
    try {
      if (text !== loaded.draft) await save(parseEdit(text, type));
      onProblem(undefined);
      close();
    } catch (error) {
      settled.current = false;
      setRefused(text);
      onProblem(messageOf(error));
    }
  }

  function noteEarlyKey(key: EarlyKey): void {
    if (!settled.current) earlyKeys.current?.push(key);
  }

  function onInput({ currentTarget, data, inputType }: TargetedInputEvent<HTMLInputElement>): void {
    // An input method sends its whole text again at each step, so that text is noted once, at the end.
    noteEarlyKey({ text: inputType === 'insertCompositionText' ? '' : (data ?? '') });
    setCurrentText(currentTarget.value);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!event.isComposing && editingKeys.includes(event.key)) noteEarlyKey({ key: event.key });
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    // DevTools would open its drawer on Escape.
    event.preventDefault();
    event.stopPropagation();
    if (event.key === 'Enter') return void commit();
    onProblem(undefined);
    close();
  }

  const time = timeToStore(currentText, type);
  return (
    <>
      <input
        ref={input}
        type="text"
        class="value-editor"
        aria-label={label}
        aria-invalid={refused !== undefined}
        aria-describedby={time === undefined ? undefined : previewId}
        spellcheck={false}
        onInput={onInput}
        onCompositionEnd={({ data }) => noteEarlyKey({ text: data })}
        onKeyDown={onKeyDown}
        onBlur={({ currentTarget: { value } }) => (value === refused ? close() : void commit())}
        onClick={(event) => event.stopPropagation()}
        onDblClick={(event) => event.stopPropagation()}
      />
      {time !== undefined && <DatePreview id={previewId} time={time} anchor={input} />}
    </>
  );
}
