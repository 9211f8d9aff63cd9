import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Edit, ValueType } from '../../extension/protocol/value.ts';
import { DatePreview } from './date-preview.tsx';
import { messageOf } from './message-of.ts';
import { parseEdit, timeToStore } from './parse-edit.ts';

interface Props {
  label: string;
  /** The type of the old value, which decides how plain text is read. */
  type: ValueType;
  draft: string;
  save: (edit: Edit) => Promise<unknown>;
  /** Called with the reason when the text is rejected. The editor then stays open. */
  onProblem: (message: string | undefined) => void;
  onClose: () => void;
}

/** Edits one value in place. Enter or leaving the field saves; Escape cancels. */
export function ValueEditor({ label, type, draft, save, onProblem, onClose }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const settled = useRef(false);
  const [refused, setRefused] = useState<string>();
  const [currentText, setCurrentText] = useState(draft);
  const previewId = useId();

  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
    return () => void (settled.current = true);
  }, []);

  function close(): void {
    settled.current = true;
    if (document.activeElement === input.current)
      input.current?.closest<HTMLElement>('.row-scroller')?.focus();
    onClose();
  }

  async function commit(text: string): Promise<void> {
    if (settled.current) return;
    settled.current = true;
    try {
      if (text !== draft) await save(parseEdit(text, type));
      onProblem(undefined);
      close();
    } catch (error) {
      settled.current = false;
      setRefused(text);
      onProblem(messageOf(error));
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    // DevTools would open its drawer on Escape.
    event.preventDefault();
    event.stopPropagation();
    if (event.key === 'Enter') return void commit(input.current?.value ?? draft);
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
        defaultValue={draft}
        onInput={(event) => setCurrentText(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={({ currentTarget: { value } }) => (value === refused ? close() : void commit(value))}
        onClick={(event) => event.stopPropagation()}
        onDblClick={(event) => event.stopPropagation()}
      />
      {time !== undefined && <DatePreview id={previewId} time={time} anchor={input} />}
    </>
  );
}
