import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import * as v from 'valibot';
import { useWorkspace } from '../../ui/context.ts';
import { IconButton } from '../../ui/controls.tsx';
import { preference } from '../../ui/saved-state.ts';
import { Menu } from './menu.tsx';

/** How the user has arranged one model's columns in one app. It is kept after DevTools closes. */
export interface ColumnLayout {
  order: Signal<string[]>;
  hidden: Signal<string[]>;
  widths: Signal<Record<string, number>>;
}

const Names = v.array(v.string());
const Widths = v.record(v.string(), v.pipe(v.number(), v.minValue(1), v.maxValue(10_000)));

export function useColumnLayout(type: string | undefined): ColumnLayout {
  const key = `data.columns.${useWorkspace().app.name}.${type ?? '*'}`;
  return {
    order: preference(`${key}.order`, Names, []),
    hidden: preference(`${key}.hidden`, Names, []),
    widths: preference(`${key}.widths`, Widths, {}),
  };
}

/** Applies the user's order. By default `title` and `name` come first, because a model may declare them last. */
export function orderColumns(attributes: string[], { order }: ColumnLayout): string[] {
  const first = [...order.value, 'title', 'name'].filter((name) => attributes.includes(name));
  return [...new Set([...first, ...attributes])];
}

export function ColumnMenu({
  layout,
  attributes,
}: {
  layout: ColumnLayout;
  attributes: string[];
}): JSX.Element {
  const { order, hidden, widths } = layout;
  const names = orderColumns(attributes, layout);

  function move(name: string, to: number): void {
    if (to >= 0) order.value = names.filter((each) => each !== name).toSpliced(to, 0, name);
  }

  function setVisible(name: string, isVisible: boolean): void {
    hidden.value = isVisible ? hidden.value.filter((each) => each !== name) : [...hidden.value, name];
  }

  function reset(): void {
    order.value = hidden.value = [];
    widths.value = {};
  }

  return (
    <Menu icon="settings" label="Columns" disabled={names.length === 0}>
      {names.map((name, index) => (
        <div key={name} class="menu-item">
          <label class="checkbox">
            <input
              type="checkbox"
              checked={!hidden.value.includes(name)}
              onChange={(event) => setVisible(name, event.currentTarget.checked)}
            />
            <span class="clipped">{name}</span>
          </label>
          <IconButton icon="up" label={`Move ${name} earlier`} onClick={() => move(name, index - 1)} />
          <IconButton icon="down" label={`Move ${name} later`} onClick={() => move(name, index + 1)} />
        </div>
      ))}
      <button type="button" class="menu-item" onClick={reset}>
        Reset columns
      </button>
    </Menu>
  );
}
