import type { ComponentChildren, JSX } from 'preact';
import type { Value } from '../../extension/protocol/value.ts';
import { useWorkspace } from './context.ts';
import { Link } from './link.tsx';

interface Props {
  value: Value;
  /** Shown in place of the preview. */
  children?: ComponentChildren;
  /** Leaves the quotes off a string, as in a grid's cell. */
  bare?: boolean;
  /** The tooltip, when it says more than the preview. */
  title?: string;
  inline?: boolean;
  /** By default a click opens the object in the inspector. */
  onOpen?: (event: MouseEvent) => void;
}

function textOf({ type, text }: Value, bare: boolean): string {
  const line = text.replace(/\r?\n/g, '↵');
  if (type === 'bigint') return `${line}n`;
  return type === 'string' && !(bare && line) ? `"${line}"` : line;
}

/** Shows any value as text. An object's preview is a link that opens it. */
export function ValueView({
  value,
  children,
  bare = false,
  title = value.text,
  inline,
  onOpen,
}: Props): JSX.Element {
  const { inspect } = useWorkspace();
  const content = children ?? textOf(value, bare);
  if (value.id === undefined) {
    return (
      <span class={`value clipped ${value.type}`} title={title}>
        {content}
      </span>
    );
  }
  return (
    <Link
      class={children ? '' : `value ${value.type}`}
      title={title}
      inline={inline}
      onClick={onOpen ?? (() => inspect(value))}
    >
      {content}
    </Link>
  );
}
