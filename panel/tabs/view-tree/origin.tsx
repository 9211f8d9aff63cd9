import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { fileLabel } from '../../../extension/protocol/files.ts';
import type { ViewRow } from '../../../extension/protocol/view-tree.ts';
import { ClosableBanner } from '../../ui/closable-banner.tsx';
import { useAppState } from '../../ui/saved-state.ts';
import '../../ui/files/files.css';

export function useHidesInternals(): Signal<boolean> {
  return useAppState('viewTree.hideInternals', false);
}

/** The tooltip of a row's name: its files, and the template that invoked it. */
export function originTitle({ file, templateFile, invokedBy }: ViewRow): string | undefined {
  const lines = [
    file && fileLabel(file),
    templateFile && fileLabel(templateFile),
    invokedBy && `Invoked by ${invokedBy}`,
  ];
  return lines.filter(Boolean).join('\n') || undefined;
}

/** Names the addon that a row belongs to. */
export function AddonName({ row }: { row: ViewRow }): JSX.Element | null {
  if (row.origin !== 'addon') return null;
  return <span class="addon-name muted clipped"> {row.file?.package ?? 'addon'}</span>;
}

/** Says why `Hide addon internals` leaves some rows in. */
export function UnknownOriginNotice({ rows = [] }: { rows: ViewRow[] | undefined }): JSX.Element | null {
  const isHiding = useHidesInternals().value;
  if (!isHiding || rows.every(({ kind, origin }) => kind !== 'component' || origin)) return null;
  return (
    <ClosableBanner>
      This build does not say whose some components are, so those stay. A source map or a development build
      would.
    </ClosableBanner>
  );
}
