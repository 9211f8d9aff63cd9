import type { JSX } from 'preact';
import { clip } from '../../../extension/protocol/limits.ts';
import type { Value } from '../../../extension/protocol/value.ts';
import type { ViewRow } from '../../../extension/protocol/view-tree.ts';
import { ValueView } from '../../ui/value-view.tsx';

type Part = ViewRow['parts'][number];

const templatePartNames = new Set(['template', 'controller', 'model', 'context']);

/** A longer preview is cut, so that the next part has room. */
const maxPreviewLength = 36;

function PartValue({ value, isLast }: { value: Value; isLast: boolean }): JSX.Element {
  const text = isLast ? value.text : clip(value.text, maxPreviewLength);
  return <ValueView inline value={{ ...value, text }} title={value.text} />;
}

/** Reduces `controller:posts.post`, `App.PostsPostController` and `posts/post` to the same text. */
function baseName(text: string): string {
  return text.replace(/^controller:|^\w+\.(?=\w+Controller$)|Controller$|[-_./]/g, '').toLowerCase();
}

/** A template or controller that is named after its route is only a short link. Its name stays in the row's text. */
function TemplatePart({
  part: { name, value },
  route,
  isLast,
}: {
  part: Part;
  route: string;
  isLast: boolean;
}): JSX.Element {
  if (name === 'model' || name === 'context' || baseName(value.text) !== baseName(route)) {
    return (
      <span class="view-part">
        <span class="muted">{name} </span>
        <PartValue value={value} isLast={isLast} />{' '}
      </span>
    );
  }
  return (
    <span class="view-part conventional">
      <ValueView inline value={value}>
        {name} <span class="unseen">{value.text}</span>
      </ValueView>{' '}
    </span>
  );
}

/** Shows a row's arguments, and its template, controller and model. Several `undefined` arguments are only counted. */
export function ViewParts({ row }: { row: ViewRow }): JSX.Element {
  const hasTemplate = row.kind === 'outlet' || row.kind === 'view';
  const isTemplatePart = ({ name }: Part): boolean => hasTemplate && templatePartNames.has(name);
  const unset = row.parts.filter((part) => !isTemplatePart(part) && part.value.type === 'undefined');
  // The agent sends `undefined` arguments last, so any that did not fit after them are `undefined` too.
  const counted = unset.length + row.moreArguments > 1 ? unset : [];
  const count = counted.length + row.moreArguments;
  const shown = row.parts.filter((part) => !counted.includes(part));
  return (
    <span class="view-parts">
      {shown.map((part) =>
        isTemplatePart(part) ? (
          <TemplatePart key={part.name} part={part} route={row.name} isLast={part === shown.at(-1)} />
        ) : (
          <span key={part.name} class="view-part">
            <span class={part.value.type === 'undefined' ? 'muted' : 'view-argument'}>{part.name}=</span>
            <PartValue value={part.value} isLast={part === shown.at(-1)} />{' '}
          </span>
        ),
      )}
      {count > 0 && (
        <span class="muted" title={counted.map(({ name }) => name).join(' ') || undefined}>
          +{count} {counted.length > 0 ? 'undefined' : 'more'}
        </span>
      )}
    </span>
  );
}
