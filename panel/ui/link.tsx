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
  /** Lets the text around the link cut it with an ellipsis. A `button` would be left out whole. */
  inline?: boolean;
}

function clickOnKey(event: KeyboardEvent): void {
  if (event.key !== 'Enter' && event.key !== ' ') return;
  event.preventDefault();
  (event.currentTarget as HTMLElement).click();
}

/** A button that looks like a link. A click on it is not also a click on its row. */
export function Link({ onClick, children, class: extra = '', title, inline }: Props): JSX.Element {
  const shared = {
    class: `link ${extra}`,
    title,
    tabIndex: useTabIndex(),
    onClick: (event: MouseEvent) => (event.stopPropagation(), onClick(event)),
  };
  return inline ? (
    <span role="button" {...shared} onKeyDown={clickOnKey}>
      {children}
    </span>
  ) : (
    <button type="button" {...shared}>
      {children}
    </button>
  );
}
