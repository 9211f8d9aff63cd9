import { parseArgs } from 'node:util';
import { tabNames } from '../../extension/protocol/tabs.ts';
import { appNames } from '../../tests/apps/index.ts';

export const dataViews = ['Records', 'Model', 'Diagram', 'Requests'];
const allViews = tabNames.flatMap((tab): string[] => (tab === 'Data' ? dataViews : [tab]));

export const fileNameOf = (view: string): string => view.toLowerCase().replaceAll(' ', '-');

export interface TabOptions {
  apps: string[];
  views: string[];
  sizes: { width: number; height: number }[];
  themes: ('light' | 'dark')[];
  /** The text of the row to select, or `none`. Without it, each view's first row is selected. */
  row: string | undefined;
}

function choose<Name extends string>(kind: string, text: string, names: readonly Name[]): Name[] {
  return text.split(',').map((wanted) => {
    const name = names.find((each) => fileNameOf(each) === fileNameOf(wanted));
    if (!name)
      throw new Error(`No ${kind} is named "${wanted}". There are: ${names.map(fileNameOf).join(', ')}.`);
    return name;
  });
}

function parseSize(text: string): TabOptions['sizes'][number] {
  const match = /^(\d+)x(\d+)$/.exec(text);
  if (!match) throw new Error(`"${text}" is not a size. Write one as 1280x320.`);
  return { width: Number(match[1]), height: Number(match[2]) };
}

/** Splits the script's arguments into the names of pictures and the options for `tabs`. */
export function parseArguments(args: string[]): { pictures: string[]; options: TabOptions } {
  const { positionals, values } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      apps: { type: 'string', default: 'demo' },
      views: { type: 'string', default: allViews.join(',') },
      sizes: { type: 'string', default: '1280x800,1280x320,550x800' },
      themes: { type: 'string', default: 'light,dark' },
      row: { type: 'string' },
    },
  });
  return {
    pictures: positionals,
    options: {
      apps: choose('app', values.apps, appNames),
      views: choose('view', values.views, allViews),
      sizes: values.sizes.split(',').map(parseSize),
      themes: choose('theme', values.themes, ['light', 'dark'] as const),
      row: values.row,
    },
  };
}
