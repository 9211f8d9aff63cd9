export interface Ratio {
  value: number;
  /** The 95% confidence interval. One sample on each side gives none. */
  interval?: [low: number, high: number];
}

/** Student's t for a two-sided 95% interval, from one degree of freedom to ten. */
const exactT = [12.71, 4.3, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]): number => sum(values) / values.length;
const squaredDeviations = (values: number[]): number =>
  sum(values.map((value) => (value - mean(values)) ** 2));

/** With fewer pairs than this, a paired test has too few degrees of freedom to be of use. */
export const minPairs = 4;

function intervalAround(difference: number, standardError: number, freedom: number): Ratio {
  if (freedom === 0) return { value: Math.exp(difference) };
  // Past the table, this approximation is within 0.01 of t.
  const margin = (exactT[freedom - 1] ?? 1.96 + 2.6 / freedom) * standardError;
  return {
    value: Math.exp(difference),
    interval: [Math.exp(difference - margin), Math.exp(difference + margin)],
  };
}

/**
 * Divides the geometric means, because a slow moment of the machine multiplies a time. The values at one index come from
 * the same round, and are compared as a pair if there are enough. All values must be positive.
 */
export function ratioOf(ours: number[], theirs: number[]): Ratio | undefined {
  const pairs = Math.min(ours.length, theirs.length);
  if (pairs === 0 || [...ours, ...theirs].some((value) => value <= 0)) return undefined;
  const [a, b] = [ours.map(Math.log), theirs.map(Math.log)];
  if (pairs >= minPairs) {
    const differences = a.slice(0, pairs).map((value, index) => value - b[index]);
    const variance = squaredDeviations(differences) / (pairs - 1);
    return intervalAround(mean(differences), Math.sqrt(variance / pairs), pairs - 1);
  }
  const freedom = a.length + b.length - 2;
  const variance = (squaredDeviations(a) + squaredDeviations(b)) / freedom;
  return intervalAround(mean(a) - mean(b), Math.sqrt(variance * (1 / a.length + 1 / b.length)), freedom);
}

/** A limit is settled when the whole interval lies on one side of it. */
export function settles(ratio: Ratio | undefined, limit: number): boolean {
  return ratio?.interval !== undefined && (ratio.interval[1] <= limit || ratio.interval[0] > limit);
}
