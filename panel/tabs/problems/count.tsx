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
  // Only what an earlier load of the page left: the agent keeps the rest itself.
  const feed = useFeed(
    'problems.all',
    useMemo(() => ({ memory: memory.peek() }), []),
  );
  useLayoutEffect(() => {
    findings.feed.value = feed;
    if (feed.answer) memory.value = feed.answer.memory;
  }, [feed]);
  const count = findings.standing.value.length;
  return <>{count > 0 ? ` (${count})` : ''}</>;
}

/** It is mounted whichever tab is open, so it holds the subscription. */
export function ProblemCount(): JSX.Element {
  // Nothing is checked while the panel is hidden, so what was found before is not shown as current.
  return <AppCount key={`${useWorkspace().app.key} ${isPanelVisible.value}`} />;
}
