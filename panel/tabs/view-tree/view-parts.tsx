import type { JSX } from 'preact';
import type { ViewRow } from '../../../extension/protocol/view-tree.ts';
import { ValueView } from '../../ui/value-view.tsx';

type Part = ViewRow['parts'][number];

const templatePartNames = new Set(['template', 'controller', 'model', 'context']);

/** Reduces `controller:posts.post`, `App.PostsPostController` and `posts/post` to the same text. */
function baseName(text: string): string {
  return text.replace(/^controller:|^\w+\.(?=\w+Controller$)|Controller$|[-_./]/g, '').toLowerCase();
}

/** A template or controller that is named after its route is only a short link. Its name stays in the row's text. */
function TemplatePart({ part: { name, value }, route }: { part: Part; route: string }): JSX.Element {
  if (name === 'model' || name === 'context' || baseName(value.text) !== baseName(route)) {
    return (
      <span class="view-part">
        <span class="muted">{name} </span>
        <ValueView value={value} />{' '}
      </span>
    );
  }
  return (
    <span class="view-part conventional">
      <ValueView value={value}>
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
  return (
    <span class="view-parts">
      {row.parts
        .filter((part) => !counted.includes(part))
        .map((part) =>
          isTemplatePart(part) ? (
            <TemplatePart key={part.name} part={part} route={row.name} />
          ) : (
            <span key={part.name} class="view-part">
              <span class="view-argument">{part.name}=</span>
              <ValueView value={part.value} />{' '}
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
