import type { ComponentChildren, JSX } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { messageOf } from './message-of.ts';
import { Notice } from './notice.tsx';

/** Catches a render error, so that it breaks only the view in which it happened. The error is still reported. */
export function Boundary({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary((thrown: unknown) => reportError(thrown)) as [unknown, () => void];
  if (!error) return <>{children}</>;
  const action = (
    <button type="button" class="button" onClick={retry}>
      Try again
    </button>
  );
  return (
    <Notice kind="error" title="This view failed" action={action}>
      {messageOf(error)}
    </Notice>
  );
}
