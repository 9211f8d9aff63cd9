import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { PayloadRow, RequestAddress, RequestDetails } from '../../../extension/protocol/requests.ts';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, IconButton } from '../../ui/controls.tsx';
import { Banner } from '../../ui/notice.tsx';
import { RowList } from '../../ui/row-list.tsx';
import { timeText } from '../../ui/time-text.ts';
import { useRows } from '../../ui/use-rows.ts';
import { ValueView } from '../../ui/value-view.tsx';

function PayloadRowContent({ name, value, mark, note }: PayloadRow): JSX.Element {
  return (
    <>
      {name && <span class="payload-key">{name}</span>} {value && <ValueView value={value} />}{' '}
      {mark && <Badge tone="yellow">{mark}</Badge>}{' '}
      {note && (
        <span class="payload-note muted clipped" title={note}>
          {note}
        </span>
      )}
    </>
  );
}

interface PayloadTreeProps {
  address: RequestAddress;
  side: 'raw' | 'kept';
  title: string;
  empty: string;
}

function PayloadTree({ address, side, title, empty }: PayloadTreeProps): JSX.Element {
  const { inspect } = useWorkspace();
  const rows = useRows('requests.payload', { ...address, side }, `requests.${side}`);
  // The list's state is saved by side and not by request, so it is reset for the next request.
  useLayoutEffect(
    () => () => {
      rows.toggleAll(true);
      rows.selected.value = undefined;
      rows.scrollTop.value = 0;
    },
    [],
  );
  return (
    <div class="payload-side">
      <h3>{title}</h3>
      <RowList
        label={title}
        role="tree"
        rows={rows}
        renderRow={PayloadRowContent}
        rowClass={({ mark }) => mark && 'payload-warning'}
        onActivate={({ value }) => value?.id !== undefined && inspect(value)}
        empty={empty}
      />
    </div>
  );
}

const noAnswerTexts: Partial<Record<RequestDetails['row']['state'], string>> = {
  pending: 'Waiting for the answer.',
  cancelled: 'The request was cancelled.',
};

interface Props {
  details: RequestDetails;
  unmasked: boolean;
  onClose: () => void;
}

/** Shows one request's payload beside what the store kept of it. */
export function RequestPane({ details: { row, warnings, notes }, unmasked, onClose }: Props): JSX.Element {
  const address = { key: row.key, unmasked };
  const noAnswerText = noAnswerTexts[row.state];
  return (
    <section class="request-pane" aria-label="Request">
      <header>
        <h2 class="clipped">{row.call}</h2>{' '}
        <span class="muted clipped" title={row.url}>
          {row.method} {row.url}
        </span>
        <span class="spacer" />{' '}
        {row.durationMs !== undefined && <span class="muted request-time">{timeText(row.durationMs)}</span>}
        <IconButton icon="close" label="Close the request" onClick={onClose} />
      </header>
      {row.failure !== undefined && <Banner kind="error">{row.failure}</Banner>}
      {warnings.length > 0 && <Banner kind="warning">{warnings.join(' ')}</Banner>}
      {notes.length > 0 && <Banner>{notes.join(' ')}</Banner>}
      <div class="payload-sides">
        <PayloadTree
          address={address}
          side="raw"
          title="Raw payload"
          empty={noAnswerText ?? 'The answer had no payload.'}
        />
        <PayloadTree
          address={address}
          side="kept"
          title="Kept by the store"
          empty={noAnswerText ?? 'The store took no records from it.'}
        />
      </div>
    </section>
  );
}
