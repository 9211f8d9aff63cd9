import type { AppPart } from './serve-parts.ts';
import type { Page } from '../../support/protocol/index.ts';

interface FixturePart extends AppPart {
  /** Expressions that run in the page, in order and in the run loop. They can use `store`. */
  steps?: string[];
}

/** The test case of one check: a part of an app with the mistake, and the most similar one without it. */
export interface CheckFixture {
  part(hasMistake: boolean): FixturePart;
  /** The findings of the app with the mistake, in the order in which they are listed. */
  findings: string[];
  /** Text that the explanation of the first finding contains. */
  explanation: string;
}

/** Waits for each step's promise to settle. Many steps are meant to fail, so a rejection is ignored. */
export async function runSteps(page: Page, { steps = [] }: FixturePart) {
  for (const step of steps) {
    await page.evaluate(`new Promise((done) => Ember.run(() => {
      const store = App.__container__.lookup('store:main');
      const next = () => setTimeout(done);
      Promise.resolve().then(() => Ember.run(() => ${step})).then(next, next);
    }))`);
  }
}
