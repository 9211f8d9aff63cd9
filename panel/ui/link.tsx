import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';

/** Tab stops only at the links of the selected row, not at those of every row. */
export const InSelectedRow = createContext(true);

export function useTabIndex(): number {
  return useContext(InSelectedRow) ? 0 : -1;
}

interface Props {
  onClick: (event: MouseEvent) => void;
  children: ComponentChildren;
  class?: string;
  title?: string;
}

/** A button that looks like a link. A click on it is not also a click on its row. */
export function Link({ onClick, children, class: extra = '', title }: Props): JSX.Element {
  return (
    <button
      type="button"
      class={`link ${extra}`}
      title={title}
      tabIndex={useTabIndex()}
      onClick={(event) => (event.stopPropagation(), onClick(event))}
    >
      {children}
    </button>
  );
}
