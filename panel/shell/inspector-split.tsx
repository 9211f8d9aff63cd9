import { useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Inspector } from '../inspector/inspector.tsx';
import { Boundary } from '../ui/boundary.tsx';
import { useWorkspace } from '../ui/context.ts';
import { Split } from '../ui/split.tsx';

const doubleClickDelayMs = 350;

/** A click on one of these selects its row, and a double click edits it. */
const editableCell = '.attribute-cell';

/** Returns true while a second click on an editable cell may follow the first. */
function useAwaitsDoubleClick(isEnabled: boolean): boolean {
  const isWaiting = useSignal(false);
  useLayoutEffect(() => {
    if (!isEnabled) return undefined;
    function onClick({ target }: MouseEvent): void {
      if (isWaiting.peek() || !(target as Element).closest(editableCell)) return;
      isWaiting.value = true;
      setTimeout(() => (isWaiting.value = false), doubleClickDelayMs);
    }
    addEventListener('click', onClick, true);
    return () => removeEventListener('click', onClick, true);
  }, [isEnabled]);
  return isWaiting.value;
}

/** Puts the inspector beside or under the open tab. It takes no room until it has an object to show. */
export function InspectorSplit({ children }: { children: ComponentChildren }): JSX.Element {
  const isEmpty = useWorkspace().breadcrumbs.value.length === 0;
  // Opening the inspector moves or covers the cell, so the second click of a double click would miss it.
  const isDelayed = useAwaitsDoubleClick(isEmpty);
  return (
    <Split label="the inspector" share={0.68} stackBelow={700} collapsed={isEmpty || isDelayed}>
      {children}
      <Boundary>{!isDelayed && <Inspector />}</Boundary>
    </Split>
  );
}
