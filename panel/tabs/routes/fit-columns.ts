import { useMemo, useRef } from 'preact/hooks';
import type { RouteRow } from '../../../extension/protocol/routes.ts';
import { textWidth } from '../../ui/text-width.ts';
import { isUnusual, type PartName, partNames } from './parts.tsx';
import { type PathDetail, pathDetails, splitHead, splitName, splitPath, splitUrl } from './short-names.ts';

export interface ColumnFit {
  detail: PathDetail;
  widths: Record<'name' | 'url' | PartName, number>;
}

type Measure = 'name' | 'url' | `${PartName} ${PathDetail}`;

const nameFont = 'bold 12px system-ui, sans-serif';
const smallFont = '11px system-ui, sans-serif';
const badgeFont = '10px system-ui, sans-serif';
/** These are in pixels, and follow the style sheets. */
const sizes = { padding: 14, indent: 12, twisty: 11, badge: 14, mark: 20, scrollbar: 12, minColumn: 78 };

const badgeWidth = (text: string): number => textWidth(text, badgeFont) + sizes.badge;

function* measureRow(row: RouteRow): Generator<[Measure, number]> {
  // Any name may get the icon of a problem.
  const indentation = (row.depth ?? 0) * sizes.indent + sizes.twisty + sizes.mark;
  yield [
    'name',
    indentation + textWidth(splitName(row)[1], nameFont) + (row.engine ? badgeWidth('engine') : 0),
  ];
  const [inheritedUrl, ownUrl] = splitUrl(row);
  yield ['url', textWidth(inheritedUrl ? `…${ownUrl}` : ownUrl, smallFont)];
  for (const name of partNames) {
    const part = row[name];
    const path = splitPath(part.spelling, row.parent?.name);
    const badges =
      (isUnusual(row, name) ? badgeWidth(part.state) : 0) + (part.namedBy ? badgeWidth('renamed') : 0);
    const tail = `${path.parentFolders && '…'}${path.own}${part.doubtful ? '?' : ''}`;
    for (const detail of pathDetails.slice(0, -1))
      yield [`${name} ${detail}`, textWidth(splitHead(path, detail)[1] + tail, smallFont) + badges];
  }
}

/**
 * Fits the columns to the longest texts, with as much of each path as the list has room for. A column only grows while
 * `filterKey` stays the same, so that scrolling back and forth does not move it.
 */
export function useColumnFit(rows: RouteRow[] | undefined, listWidth: number, filterKey: string): ColumnFit {
  const seen = useRef({ filterKey, longest: new Map<Measure, number>(), rows: new WeakSet<RouteRow>() });
  const longest = useMemo(() => {
    if (seen.current.filterKey !== filterKey)
      seen.current = { filterKey, longest: new Map(), rows: new WeakSet() };
    const widths = seen.current.longest;
    for (const row of rows?.filter((each) => !seen.current.rows.has(each)) ?? []) {
      seen.current.rows.add(row);
      for (const [measure, width] of measureRow(row))
        widths.set(measure, Math.max(width, widths.get(measure) ?? 0));
    }
    return widths;
  }, [rows]);

  const widthOf = (measure: Measure): number =>
    Math.max(sizes.minColumn, Math.ceil(longest.get(measure) ?? 0) + sizes.padding);
  const fitFor = (detail: PathDetail): ColumnFit => ({
    detail,
    widths: {
      name: widthOf('name'),
      url: widthOf('url'),
      route: widthOf(`route ${detail}`),
      controller: widthOf(`controller ${detail}`),
      template: widthOf(`template ${detail}`),
    },
  });
  const fits = ({ widths }: ColumnFit): boolean =>
    Object.values(widths).reduce((sum, width) => sum + width) <= listWidth - sizes.scrollbar;
  return pathDetails.map(fitFor).find(fits) ?? fitFor('state');
}
