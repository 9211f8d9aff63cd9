import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { useWorkspace } from '../../ui/context.ts';
import { useAppState } from '../../ui/saved-state.ts';
import { isPanelVisible } from '../../ui/panel-visibility.ts';
import { useFeed } from '../../ui/use-feed.ts';
import { useFindings } from './findings.ts';

function AppCount(): JSX.Element {
  const findings = useFindings();
  const memory = useAppState<string[]>('problems.memory', []);
  // The query sends only the entries from before the last reload, because the agent has the later ones.
  const feed = useFeed(
    'problems.all',
    useMemo(() => ({ memory: memory.peek() }), []),
  );
  useLayoutEffect(() => {
    findings.feed.value = feed;
    if (feed.answer) memory.value = feed.answer.memory;
  }, [feed]);
  const count = findings.undismissed.value.length;
  return <>{count > 0 ? ` (${count})` : ''}</>;
}

/** The count is mounted whichever tab is open, so it owns the subscription that the tab and the row icons share. */
export function ProblemCount(): JSX.Element {
  // Nothing is checked while the panel is hidden, so the key discards findings that may be out of date.
  return <AppCount key={`${useWorkspace().app.key} ${isPanelVisible.value}`} />;
}
