import type {
  DeprecationFilters,
  DeprecationRow,
  deprecationsContract,
} from '../../../../extension/protocol/deprecations.ts';
import { nameMatcher } from '../../../../extension/protocol/search.ts';
import { deprecationCoverage } from '../../../ember/deprecations/watch.ts';
import { usesWorkflowModule } from '../../../ember/deprecations/workflow.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { followRecording, recordingOf } from '../../runtime/recording/recording.ts';
import { clampRange } from '../../runtime/tree-window.ts';
import { bootState, deprecationRecorder, type Group } from './recorder.ts';
import type { Feature } from '../../runtime/feature.ts';

/** Recording starts by itself only once, so that opening the tab again does not undo "Stop". */
const feedState = (): { hasOpened: boolean } => ({ hasOpened: false });
const { compare } = new Intl.Collator('en', { numeric: true });

function rowOf({ key, message, id, until, library, url, count }: Group): DeprecationRow {
  return { key, message, id, until, library, url, count };
}

function filterAndSort(groups: Group[], { search, sort }: DeprecationFilters): Group[] {
  const matches = nameMatcher(search);
  const found = groups.filter(
    ({ id = '', message, library = '' }) => matches?.(`${id} ${message} ${library}`) ?? true,
  );
  if (!sort) return found;
  const textOf = (group: Group): string => String(rowOf(group)[sort.column as keyof DeprecationRow] ?? '');
  return found.sort((a, b) => compare(textOf(a), textOf(b)) * (sort.descending ? -1 : 1));
}

const endpoints: Endpoints<typeof deprecationsContract> = {
  'deprecations.groups': (subscription) => {
    const recording = followRecording(subscription, deprecationRecorder);
    const coverage = deprecationCoverage(subscription.app);
    const state = subscription.shared(feedState);
    if (!state.hasOpened && coverage !== 'none') recording.start();
    state.hasOpened = true;
    return (query) => {
      const all = recording.entries();
      const groups = filterAndSort(all, query);
      const { start, end } = clampRange(query, groups.length);
      const raised = all.reduce((sum, { count }) => sum + count, 0);
      return {
        total: groups.length,
        start,
        rows: groups.slice(start, end).map(rowOf),
        coverage,
        raised,
        includesBoot: subscription.shared(bootState).wasRecorded,
      };
    };
  },

  'deprecations.group': (subscription) => {
    const recording = followRecording(subscription, deprecationRecorder);
    return ({ key }) => {
      const group = recording.entries().find((each) => each.key === key);
      if (!group) return null;
      const stacks = [...group.stacks.values()];
      return {
        ...rowOf(group),
        stacks: stacks.map((stack) => ({ ...stack, error: subscription.values.preview(stack.error) })),
      };
    };
  },

  'deprecations.workflow': (scope) => ({
    asModule: usesWorkflowModule(scope.app),
    deprecations: recordingOf(scope, deprecationRecorder)
      .entries()
      .map(({ id, message }) => ({ id, message })),
  }),
};

export const deprecationsFeature: Feature<typeof deprecationsContract> = {
  endpoints,
  recorder: deprecationRecorder,
};
