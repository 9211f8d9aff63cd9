import type { ElementHandle } from 'puppeteer-core';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { readFeed } from '../../../extension/client/read-feed.ts';
import { elementsSelectionEvent } from '../../../extension/protocol/context-menu.ts';
import { limits } from '../../../extension/protocol/limits.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import type { FoundView, ViewRow } from '../../../extension/protocol/view-tree.ts';
import { secretTestFor } from '../../../extension/text/masking.ts';
import { assertOffset, fitting, moreText } from '../../../extension/text/page.ts';
import { countText } from '../../../extension/text/plural.ts';
import { nameText, printable, quoted } from '../../../extension/text/quote.ts';
import { fileText, idText, type Ids, joinWords, valueText } from '../../../extension/text/values.ts';
import type { Context } from '../context.ts';
import { withElement } from '../elements.ts';
import { appParameter, defineTool, pageParameters } from '../tool.ts';

/** In the overview of a long tree, only this many siblings of one name are listed in a row. */
const maxRepeats = 3;
const maxArgumentLength = 60;
const maxPreviewLength = 40;
/** A run that takes no more rows than this is listed after all. */
const maxUnfoldedRows = 6;

const indentOf = (depth = 0): string => ' '.repeat(Math.min(depth, 40));

/** An object's preview is worth its length only if it is short. Its id gives the rest. */
function abridged(value: Value): Value {
  if (value.text.length <= maxPreviewLength || value.id === undefined || value.type === 'error') return value;
  const [, length = '', bracket] = /^(?:[\w$]+ )?(\(\d+\) )?([[{])/.exec(value.text) ?? [];
  return bracket ? { ...value, text: length + (bracket === '[' ? '[…]' : '{…}') } : value;
}

/** An addon's component needs only its package, and a template beside its class only its extension. */
function filesText({ file, templateFile }: ViewRow): string | undefined {
  if (!file || file.origin === 'framework') return undefined;
  if (file.package) return `from ${nameText(file.package)}`;
  if (!templateFile) return `in ${fileText(file)}`;
  const isBeside = templateFile.path === `${file.path.replace(/\.[jt]s$/, '')}.hbs`;
  return `in ${fileText(file)} and ${isBeside ? '.hbs' : nameText(templateFile.path)}`;
}

/** Returns a function that writes rows in order. It names a component's file only the first time. */
function createRowWriter(ids: Ids): (row: ViewRow, isBrief: boolean) => string {
  const named = new Set<string>();
  function filesOf(row: ViewRow): string | undefined {
    const text = filesText(row);
    if (text === undefined || named.has(`${row.name} ${text}`)) return undefined;
    named.add(`${row.name} ${text}`);
    return text;
  }
  return (row, isBrief) => {
    const { depth = 0, subject, outlet, parts, moreArguments } = row;
    const isSecret = secretTestFor(parts);
    const template = parts.find(({ name }) => name === 'template')?.value.text;
    // An argument that is not set, or not known, says little. `inspect` lists them all.
    const known = parts.filter(
      ({ name, value }) => name !== 'template' && !['undefined', 'lazy'].includes(value.type),
    );
    const more = moreArguments + parts.filter(({ value }) => value.type === 'lazy').length;
    const shown = (isBrief ? [] : known).map(({ name, value }) => {
      const options = { isSecret: isSecret(name), maxLength: maxArgumentLength };
      return `${nameText(name)}=${value.type === 'function' ? 'ƒ' : valueText(abridged(value), ids, options)}`;
    });
    return (
      indentOf(depth) +
      joinWords(
        nameText(subject.text),
        idText(subject, ids),
        outlet && `(outlet ${nameText(outlet)})`,
        filesOf(row),
        !row.file && template && template !== row.name && `template ${nameText(template)}`,
        ...shown,
        !isBrief && more > 0 && `+${more} more`,
        row.error && `PROBLEM: ${quoted(row.error, 200)}`,
      )
    );
  };
}

/** A row to list, or a run of repeated siblings to mention. `end` is the index of the row that follows it. */
type Item = { row: ViewRow; end: number; folded?: { count: number; start: number } };

function foldRepeats(rows: ViewRow[]): Item[] {
  const items: Item[] = [];
  const runs: { name: string; count: number }[] = [];
  let fold: Item | undefined;
  for (const [index, row] of rows.entries()) {
    const { depth = 0, name } = row;
    if (fold && depth > (fold.row.depth ?? 0)) {
      fold.end = index + 1;
      continue;
    }
    const count = runs[depth]?.name === name ? runs[depth].count + 1 : 1;
    runs.length = depth;
    runs[depth] = { name, count };
    if (count > maxRepeats + 1 && fold?.folded) {
      fold.folded.count++;
      fold.end = index + 1;
      continue;
    }
    fold = count > maxRepeats ? { row, end: index + 1, folded: { count: 1, start: index } } : undefined;
    items.push(fold ?? { row, end: index + 1 });
  }
  return items.flatMap((item) => {
    const start = item.folded?.start ?? 0;
    if (!item.folded || item.end - start > maxUnfoldedRows) return item;
    return rows.slice(start, item.end).map((row, index) => ({ row, end: start + index + 1 }));
  });
}

/** The agent learns of the element as it does of one that is selected in DevTools. */
async function viewOf(app: AppClient, element: ElementHandle): Promise<FoundView | undefined> {
  let dispatched: Promise<unknown> | undefined;
  const { found } = await readFeed(app, 'viewTree.element', {}, ({ done }) => {
    // If this fails, the page has gone, and the feed says so.
    dispatched ??= element
      .evaluate(
        (node, type) => dispatchEvent(new CustomEvent(type, { detail: node })),
        elementsSelectionEvent,
      )
      .catch(() => {});
    return done;
  });
  return found;
}

async function locate(
  context: Context,
  selector: string,
  choice: string | undefined,
): Promise<{ app: AppClient; found: FoundView; heading: string }> {
  const apps = choice === undefined ? await context.apps() : [await context.app(choice)];
  return withElement(await context.tab(), selector, async ({ handle, label }) => {
    // Apps that are not in the element's frame never hear of it.
    const frameUrl = handle.frame.parentFrame() ? handle.frame.url().split('#')[0] : undefined;
    const inFrame = [];
    for (const app of apps)
      if ((app.frameUrl && (await app.call('app.frameUrl', {}))) === frameUrl) inFrame.push(app);
    for (const app of inFrame) {
      const found = await viewOf(app, handle);
      if (found)
        return {
          app,
          found,
          heading: `${label} is rendered by ${nameText(found.subject.text)}, marked ◀ here:`,
        };
    }
    throw new Error(`Ember did not render ${label}, so choose an element inside the app.`);
  });
}

export const viewTreeTool = defineTool({
  name: 'view_tree',
  title: 'View tree',
  description:
    'Shows the rendered outlets and components, indented by nesting, with their arguments and, on the first of each name, their files. It leaves out what addons render inside their own components. With selector, shows the component that rendered an element, with its ancestors and descendants.',
  parameters: {
    search: { type: 'string', description: "Part of a component's or route's name" },
    selector: {
      type: 'string',
      description: 'A CSS selector, or ::-p-text(Save) for an element with that text',
    },
    all: { type: 'boolean', description: "Also list the components inside addons' components" },
    ...pageParameters,
    ...appParameter,
  },
  async run(context, { search = '', selector, all, offset, limit, app: choice }) {
    const located = selector === undefined ? undefined : await locate(context, selector, choice);
    const app = located?.app ?? (await context.app(choice));
    const start = offset ?? 0;
    const answer = await readFeed(app, 'viewTree.rows', {
      search,
      extras: false,
      hideInternals: !all && !search && !located,
      only: located?.found.subject.id,
      range: { start, count: limit ?? limits.rows },
      toggled: [],
      openAll: true,
      // Asking for a row makes the agent lay out the whole tree, so that the total is exact.
      reveal: { key: located?.found.key ?? '', requestId: 1 },
    });
    const { rows, total, limitation } = answer;
    assertOffset(start, total);
    const foundIndex = (answer.revealed?.index ?? 0) - start;
    const isOverview = offset === undefined && limit === undefined && !search && total > 40;
    const items = isOverview ? foldRepeats(rows) : rows.map((row, index): Item => ({ row, end: index + 1 }));
    const write = createRowWriter(context.ids.for(app));
    const lines = fitting(
      items.map(({ row, end, folded }) => {
        if (folded) {
          const count = `${end === rows.length && total > end ? 'at least ' : ''}${countText(folded.count)}`;
          return `${indentOf(row.depth)}… ${count} more ${nameText(row.subject.text)} (offset: ${folded.start})`;
        }
        const line = write(row, !!row.context || end <= foundIndex);
        if (row.key !== located?.found.key) return line;
        return joinWords(
          line,
          '◀',
          row.yielded && row.invokedBy && `(written in ${nameText(row.invokedBy)})`,
        );
      }),
    );
    const shown = items[lines.length - 1]?.end ?? 0;
    return [
      located?.heading,
      answer.renderError && `${quoted(answer.renderError, 400)} problems has the cause.`,
      total === 0 &&
        (search
          ? `Nothing that is rendered has ${quoted(search)} in its name.`
          : 'The app has rendered nothing.'),
      ...lines,
      ...moreText({ offset: start, shown, total }, 'rows', 'search or selector'),
      limitation && printable(limitation),
    ];
  },
});
