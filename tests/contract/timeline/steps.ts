import type { TimelineFilters } from '../../../extension/protocol/timeline.ts';
import { type Agent, expect, type Page } from '../../support/protocol/index.ts';

export const withoutDefaultHooksAndRenders: Partial<TimelineFilters> = {
  defaultHooks: false,
  hidden: ['render'],
};

export const visit = (page: Page, url: string) => page.evaluate(`fixture.visit(${JSON.stringify(url)})`);

/** Gives the shelf's `bare` route a class, once for each boot. Its members may call `go` to start a transition. */
export function defineBareRoute(page: Page, members: string) {
  return page.evaluate(`if (!window.hasBareRoute) {
    window.hasBareRoute = true;
    const { container, owner } = fixture;
    const Route = owner.factoryFor ? owner.factoryFor('route:basic').class : container.lookupFactory('route:basic');
    const go = (...target) => fixture.lookup('router:main').transitionTo(...target);
    void fixture.app.register('route:bare', Route.extend(${members}));
  }`);
}

/** Matches a text that has lines which start like these, in this order. `…` stands for any text. */
export function linesPattern(lines: string[]) {
  const patterns = lines.map((line) => line.replace(/[.*+?^$()[\]{}|\\]/g, '\\$&').replaceAll('…', '.*'));
  return new RegExp(`^${patterns.join('[^]*?^')}`, 'm');
}

export function watchTimeline(agent: Agent, filters: Partial<TimelineFilters> = {}) {
  const feed = agent.watch('timeline.events', { search: '', hidden: [], defaultHooks: true, ...filters });
  const rows = async () => (await feed.latest()).rows;
  /** Returns a line `title: result values` for each row, indented by one space for each level. */
  const text = async () =>
    (await rows())
      .map(({ depth = 0, title, result, values }) =>
        [`${' '.repeat(depth)}${title}:`, result, ...values.map((value) => value.text)].join(' '),
      )
      .join('\n');
  return {
    rows,
    text,
    setFilters: feed.setQuery,
    expectLines: (...lines: string[]) => expect.poll(text).toMatch(linesPattern(lines)),
  };
}

/** Starts the recording, and clears what earlier tests have left in it. */
export async function recordTimeline(agent: Agent, filters?: Partial<TimelineFilters>) {
  await agent.record('timeline');
  await agent.record('timeline', 'clear');
  return watchTimeline(agent, filters);
}
