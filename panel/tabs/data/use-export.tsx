import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import * as v from 'valibot';
import {
  ExportedRecord,
  type ExportPart,
  type RecordRow,
  type Selection,
} from '../../../extension/protocol/data.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { useWorkspace } from '../../ui/context.ts';
import { copyText } from '../../ui/copy.ts';
import { download } from '../../ui/download.ts';
import { messageOf } from '../../ui/message-of.ts';
import { Banner } from '../../ui/notice.tsx';
import { countText, plural } from '../../ui/plural.ts';
import type { Format } from './export-formats.ts';

/** The page is untrusted, and could send parts forever. */
const maxExportLength = 500_000_000;

interface Receiver {
  add(record: ExportedRecord): void;
  progress(done: number, total: number): void;
}

/**
 * Requests one part at a time, so that neither the page nor the panel is blocked for long. It resolves to the record
 * count.
 */
function receiveRecords(
  app: AppClient,
  query: Selection & { record?: number },
  receiver: Receiver,
  signal: AbortSignal,
): Promise<number> {
  return new Promise((resolve, reject) => {
    let part = 0;
    let done = 0;
    let length = 0;
    let partialLine = '';
    const watch = app.watch('data.export', { ...query, part }, (outcome) => {
      try {
        if (outcome.error !== undefined) throw new Error(outcome.error);
        const answer = outcome.answer as ExportPart;
        if (answer.part !== part) return;
        if ((length += answer.text.length) > maxExportLength)
          throw new Error('It is too large. Narrow the search.');
        const lines = answer.text.split('\n');
        lines[0] = partialLine + lines[0];
        partialLine = lines.pop() ?? '';
        for (const line of lines) receiver.add(v.parse(ExportedRecord, JSON.parse(line)));
        receiver.progress((done += lines.length), answer.total);
        if (!answer.last) return watch.setQuery({ ...query, part: ++part });
        resolve(done);
      } catch (failure) {
        reject(failure);
      }
      watch.close();
    });
    signal.addEventListener('abort', () => (watch.close(), reject(signal.reason)));
  });
}

type Status = { done: number; total?: number } | { message: string; failed?: boolean };

export interface ExportControls {
  save(format: Format): void;
  copy(row: RecordRow): void;
  status: ComponentChildren;
}

export function useExport(selection: Selection): ExportControls {
  const { app } = useWorkspace();
  const [status, setStatus] = useState<Status>();
  const running = useRef<AbortController | undefined>(undefined);
  useLayoutEffect(() => cancel, [app]);

  function cancel(): void {
    running.current?.abort();
    setStatus(undefined);
  }

  function showOutcome(actionName: string, signal: AbortSignal, work: Promise<string>): void {
    work.then(
      (message) => setStatus({ message }),
      (error: unknown) =>
        signal.aborted || setStatus({ message: `${actionName} failed: ${messageOf(error)}`, failed: true }),
    );
  }

  async function save(format: Format, signal: AbortSignal): Promise<string> {
    const file = format.open();
    const progress = (done: number, total: number): void => setStatus({ done, total });
    setStatus({ done: 0 });
    const count = await receiveRecords(app, selection, { add: file.add, progress }, signal);
    const name = `${(selection.type ?? 'records').replace(/[^\w-]+/g, '-')}.${format.extension}`;
    download(name, new Blob(file.finish(), { type: format.mime }));
    return `Exported ${plural(count, 'record')} to ${name}.`;
  }

  async function copy({ record }: RecordRow, signal: AbortSignal): Promise<string> {
    let text = '';
    const add = (each: ExportedRecord): void => void (text = JSON.stringify(each, undefined, 2));
    await receiveRecords(app, { ...selection, record: record.id ?? 0 }, { add, progress() {} }, signal);
    if (!text) throw new Error('It is no longer in the store.');
    copyText(text);
    return `Copied ${record.text} as JSON.`;
  }

  return {
    save(format) {
      cancel();
      const { signal } = (running.current = new AbortController());
      showOutcome('The export', signal, save(format, signal));
    },
    copy(row) {
      const { signal } = new AbortController();
      showOutcome('Copying', signal, copy(row, signal));
    },
    status:
      status &&
      ('message' in status ? (
        <Banner kind={status.failed ? 'error' : undefined} onDismiss={() => setStatus(undefined)}>
          {status.message}
        </Banner>
      ) : (
        <div class="banner">
          <progress aria-label="Export" value={status.total ? status.done / status.total : undefined} />
          <span>
            Exporting{status.total ? ` ${countText(status.done)} of ${countText(status.total)}` : '…'}
          </span>
          <button type="button" class="button" onClick={cancel}>
            Cancel
          </button>
        </div>
      )),
  };
}
