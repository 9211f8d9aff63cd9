import { type ComponentChildren, createContext, createPortal, type JSX } from 'preact';
import { useContext } from 'preact/hooks';

/** The element of the Data tab's toolbar that holds the open view's controls. */
export const ViewControlsSlot = createContext<HTMLElement | null>(null);

/** Puts a view's controls beside the buttons that switch views, which saves a bar's height. */
export function DataToolbar({ children }: { children: ComponentChildren }): JSX.Element | null {
  const slot = useContext(ViewControlsSlot);
  return slot && createPortal(children, slot);
}
