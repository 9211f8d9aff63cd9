// Decides which contenders of a case need another sample.
import type { Contender } from './bench-browser.ts';
import { minPairs, type Ratio, ratioOf, settles } from './ratio.ts';
import { type Result, valuesOf } from './results.ts';
import type { Case, Scenario } from './scenario.ts';
import { type Target, targets } from './targets.ts';

/** Two samples on each side are the fewest that give an interval. */
const minSeparateRounds = 2;

/** Returns the values that a target is compared with: another contender's, or another measure's. */
export function baselineOf(target: Target): [address: Target, measure: string] | undefined {
  if (target.against) return [{ ...target, contender: target.against }, target.measure];
  return target.beside && [target, target.beside.measure];
}

export function ratioFor(results: Result[], target: Target): Ratio | undefined {
  const baseline = baselineOf(target);
  return baseline && ratioOf(valuesOf(results, target, target.measure), valuesOf(results, ...baseline));
}

export function limitOf({ atMost, timesLess }: Target): number | undefined {
  return atMost ?? (timesLess && 1 / timesLess);
}

/** Every other round is reversed, so that a change in the machine's speed favours no contender. */
export function contendersForRound(
  results: Result[],
  { name, takesTurns }: Scenario,
  { stage, size, contenders, repeats }: Case,
  round: number,
  fixedRounds?: number,
): Contender[] {
  if (round >= (fixedRounds ?? repeats)) return [];
  const unsettled = targets
    .filter((target) => target.scenario === name && target.stage === stage && target.size === size)
    .filter((target) => limitOf(target) && !settles(ratioFor(results, target), limitOf(target)!));
  const minRounds = takesTurns ? minPairs : minSeparateRounds;
  const wanted = contenders.filter(
    (each) =>
      round < (fixedRounds ?? minRounds) ||
      unsettled.some(({ contender, against }) => each === contender || each === against),
  );
  return round % 2 ? wanted.toReversed() : wanted;
}
