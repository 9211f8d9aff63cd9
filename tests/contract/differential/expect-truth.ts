import type { Errors } from '../../support/observed.ts';
import { type Agent, expect, type Page } from '../../support/protocol/index.ts';
import { compareWithApp } from './compare.ts';

export const differentialTimeoutMs = 240_000;

/** Fails on any difference, and on a walk so short that it must have missed most of the app. */
export async function expectTruth(
  name: string,
  { agent, page, errors }: { agent: Agent; page: Page; errors: Errors },
) {
  // Evaluating every getter runs code that the app never would, and some of it fails later.
  errors.allow(/./);
  const { differences, compared, evaluated } = await compareWithApp(agent, page);
  console.log(`${name}: ${compared} values compared, and ${evaluated} more after an evaluation`);
  expect.soft(differences.length, differences.slice(0, 40).join('\n')).toBe(0);
  expect(compared).toBeGreaterThan(200);
}
