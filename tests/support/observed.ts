import type { TestContext } from 'vitest';
import { events } from '../../extension/protocol/events.ts';

/** What the browser reports while a test runs. */
export interface Observed {
  pageErrors: string[];
  panelErrors: string[];
  /** The errors that the agent caught in its own code. */
  faults: string[];
  console: { type: string; text: string }[];
}

export interface Errors {
  /** Uncaught errors and unhandled rejections so far, with their stacks. */
  page: string[];
  panel: string[];
  /** The agent's own errors so far. A test that causes one on purpose removes it from this list. */
  faults: string[];
  /** Lets matching uncaught errors pass, without requiring them. It never applies to `faults`. */
  allow(...patterns: (RegExp | string)[]): void;
}

const faultPrefix = 'Emberscope fault: ';

/** Runs first in every frame. The console reaches the test even if the page navigates away right afterwards. */
export const logFaults = `{
  const { debug } = console;
  addEventListener('${events.fault}', ({ detail }) => debug('${faultPrefix}' + detail));
}`;

export const createObserved = (): Observed => ({ pageErrors: [], panelErrors: [], faults: [], console: [] });

export function addConsoleMessage(observed: Observed, type: string, text: string) {
  if (text.startsWith(faultPrefix)) observed.faults.push(text.slice(faultPrefix.length));
  else observed.console.push({ type, text });
}

/** Gives a test its `errors`, and afterwards a way to fail it for those that it did not expect. */
export function trackErrors(observed: Observed, knownErrors: RegExp[]) {
  const { pageErrors: page, panelErrors: panel, faults } = observed;
  const allowed: (RegExp | string)[] = [...knownErrors];
  const isAllowed = (error: string) =>
    allowed.some((known) => (typeof known === 'string' ? error.includes(known) : known.test(error)));
  const errors: Errors = { page, panel, faults, allow: (...patterns) => allowed.push(...patterns) };
  return {
    errors,
    /** Returns whether the test has failed, for this or any other reason. */
    check(task: TestContext['task']) {
      const unexpected = [
        ...new Set(faults.map((fault) => `In Emberscope's agent: ${fault}`)),
        ...page.filter((error) => !isAllowed(error)).map((error) => `In the page: ${error}`),
        ...panel.filter((error) => !isAllowed(error)).map((error) => `In the panel: ${error}`),
      ];
      // The assertion is soft, because a throw here would skip the other fixtures' clean-up.
      task.context.expect.soft(unexpected.slice(0, 5), `uncaught errors\n${unexpected[0] ?? ''}`).toEqual([]);
      return unexpected.length > 0 || task.result?.state === 'fail';
    },
  };
}

export function clearObserved(observed: Observed) {
  for (const list of Object.values(observed)) list.length = 0;
}
