import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import * as v from 'valibot';
import type { Problem, Problems } from '../../../extension/protocol/problems.ts';
import type { AppClient } from '../../../extension/client/app-client.ts';
import { useWorkspace } from '../../ui/context.ts';
import { preference } from '../../ui/saved-state.ts';
import type { FeedState } from '../../ui/use-feed.ts';

/** The count, the tab and the row icons share this state, so that one subscription serves them all. */
export interface Findings {
  feed: Signal<FeedState<Problems>>;
  /** The keys that the user has dismissed in this app. */
  dismissed: Signal<string[]>;
  undismissed: ReadonlySignal<Problem[]>;
  setDismissed(key: string, isDismissed: boolean): void;
}

const maxDismissedKeys = 1_000;
const findingsByApp = new WeakMap<AppClient, Findings>();

function createFindings({ name }: AppClient): Findings {
  const feed = signal<FeedState<Problems>>({});
  const dismissed = preference<string[]>(`problems.dismissed\n${name}`, v.array(v.string()), []);
  return {
    feed,
    dismissed,
    undismissed: computed(
      () => feed.value.answer?.problems.filter(({ key }) => !dismissed.value.includes(key)) ?? [],
    ),
    setDismissed(key, isDismissed) {
      const others = dismissed.value.filter((each) => each !== key);
      dismissed.value = isDismissed ? [...others, key].slice(-maxDismissedKeys) : others;
    },
  };
}

export function useFindings(): Findings {
  const { app } = useWorkspace();
  const findings = findingsByApp.get(app) ?? createFindings(app);
  findingsByApp.set(app, findings);
  return findings;
}

export function withoutBackticks(text: string): string {
  return text.replaceAll('`', '');
}
