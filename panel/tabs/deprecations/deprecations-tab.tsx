import type { JSX } from 'preact';
import type { DeprecationRow } from '../../../extension/protocol/deprecations.ts';
import type { Sort } from '../../../extension/protocol/rows.ts';
import { ClosableBanner } from '../../ui/closable-banner.tsx';
import type { Column } from '../../ui/columns.tsx';
import { useWorkspace } from '../../ui/context.ts';
import { Badge, Clipped, IconButton, SearchBox, Toolbar } from '../../ui/controls.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { download } from '../../ui/download.ts';
import { Notice } from '../../ui/notice.tsx';
import { plural } from '../../ui/plural.ts';
import { RecordControls, useRecorder } from '../../ui/record-controls.tsx';
import { emptyTextWithGaps, RecordingGaps } from '../../ui/recording-gaps.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import { RowList } from '../../ui/row-list.tsx';
import { useFeed } from '../../ui/use-feed.ts';
import { useRows } from '../../ui/use-rows.ts';
import { WithDetails } from '../../ui/with-details.tsx';
import { GroupDetails } from './group-details.tsx';
import { GuideLink } from './guide-link.tsx';
import { workflowConfig } from './workflow.ts';
import './deprecations.css';

const columns: Column<DeprecationRow>[] = [
  {
    id: 'count',
    title: 'Count',
    width: 62,
    sortable: true,
    render: ({ count }) => <Badge tone="yellow">{count.toLocaleString('en')}</Badge>,
  },
  {
    id: 'id',
    title: 'Id',
    width: 90,
    grow: 1,
    sortable: true,
    render: ({ id }) => <Clipped text={id || 'no id'} class={id ? 'mono' : 'muted'} />,
  },
  {
    id: 'message',
    title: 'Message',
    width: 120,
    grow: 2,
    sortable: true,
    render: (row) => <Clipped text={row.message} />,
  },
  { id: 'until', title: 'Until', width: 58, sortable: true, render: ({ until }) => <Clipped text={until} /> },
  { id: 'url', title: 'Guide', width: 52, render: ({ url }) => <GuideLink url={url}>Guide</GuideLink> },
];

function emptyText(
  search: string,
  raised: number,
  active: boolean | undefined,
  includesBoot: boolean,
): string {
  if (raised > 0) return `No deprecation matches “${search.trim()}”.`;
  if (active && includesBoot) return 'No deprecations so far. Use the app, and any that it raises show here.';
  return active
    ? 'No deprecations since recording began. Use the app, or choose “Reload and record” to see those of its boot.'
    : 'Recording is off. Choose “Record”, or “Reload and record” to see the deprecations of the boot.';
}

export function DeprecationsTab(): JSX.Element {
  const { app, showFailure } = useWorkspace();
  const search = useAppState('deprecations.search', '');
  const sort = useAppState<Sort | undefined>('deprecations.sort', undefined);
  const rows = useRows('deprecations.groups', { search: search.value, sort: sort.value });
  const key = rows.selected.value;
  const group = useFeed('deprecations.group', key === undefined ? undefined : { key }).answer;
  const status = useRecorder('deprecations');
  const { coverage, raised = 0, includesBoot = false } = rows.answer ?? {};

  const readConfig = async (): Promise<string> => workflowConfig(await app.call('deprecations.workflow', {}));
  async function save(): Promise<void> {
    download('deprecation-workflow.js', new Blob([await readConfig()], { type: 'text/javascript' }));
  }

  if (coverage === 'none') {
    return (
      <Notice>A production build has no deprecations, so run the app in development to see them.</Notice>
    );
  }
  return (
    <>
      <Toolbar>
        <RecordControls name="deprecations" />
        <SearchBox text={search} />
        <IconButton
          icon="download"
          label="Save workflow config"
          disabled={raised === 0}
          onClick={() => showFailure(save())}
        />
        <CopyButton label="Copy workflow config" text={readConfig} disabled={raised === 0} />
        <span class="spacer" />
        {raised > 0 && <span class="muted">{plural(raised, 'deprecation')}</span>}
      </Toolbar>
      <RecordingGaps status={status} />
      {coverage === 'console' && (
        <ClosableBanner id="deprecations.silenced">
          On this build, deprecations that the app silences show only after “Reload and record”.
        </ClosableBanner>
      )}
      <WithDetails
        label="Deprecation"
        hint={raised > 0 ? 'Select a deprecation to see where the app raises it.' : ''}
        details={group && <GroupDetails key={group.key} group={group} />}
      >
        <RowList
          label="Deprecations"
          role="grid"
          rows={rows}
          columns={columns}
          sort={sort}
          empty={emptyTextWithGaps(status) ?? emptyText(search.value, raised, status?.active, includesBoot)}
        />
      </WithDetails>
    </>
  );
}
