import type { Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon.tsx';
import { useTabIndex } from './link.tsx';

export function Toolbar({ children }: { children: ComponentChildren }): JSX.Element {
  return <div class="toolbar">{children}</div>;
}

interface SearchProps {
  text: Signal<string>;
  /** A tab's own filter keeps the name `Search`. */
  label?: string;
  placeholder?: string;
}

export function SearchBox({ text, label = 'Search', placeholder = label }: SearchProps): JSX.Element {
  return (
    <span class="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={placeholder}
        spellcheck={false}
        value={text.value}
        onInput={(event) => (text.value = event.currentTarget.value)}
      />
    </span>
  );
}

export function Checkbox({ label, checked }: { label: string; checked: Signal<boolean> }): JSX.Element {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={checked.value}
        onChange={(event) => (checked.value = event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  pressed?: boolean;
  disabled?: boolean;
  /** `on-hover` shows a row's button only while the row is hovered or selected. */
  class?: string;
}

export function IconButton({
  icon,
  label,
  onClick,
  pressed,
  disabled,
  class: extra = '',
}: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`icon-button ${extra}`}
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      tabIndex={useTabIndex()}
      onClick={(event) => (event.stopPropagation(), onClick())}
      onDblClick={(event) => event.stopPropagation()}
    >
      <Icon name={icon} />
    </button>
  );
}

export type Tone = 'grey' | 'red' | 'yellow' | 'green' | 'blue' | 'purple';

export function Badge(props: { tone?: Tone; title?: string; children: ComponentChildren }): JSX.Element {
  return (
    <span class={`badge ${props.tone ?? 'grey'}`} title={props.title}>
      {props.children}
    </span>
  );
}

/** Text that is truncated to fit. The tooltip shows all of it. */
export function Clipped({
  text,
  title = text,
  class: extra = '',
}: {
  text?: string;
  title?: string;
  class?: string;
}): JSX.Element {
  return (
    <span class={`clipped ${extra}`} title={title}>
      {text}
    </span>
  );
}
