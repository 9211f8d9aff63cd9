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

/** Divides the geometric means, because a slow moment of the machine multiplies a time. All values must be positive. */
export function ratioOf(ours: number[], theirs: number[]): Ratio | undefined {
  if (ours.length === 0 || theirs.length === 0 || [...ours, ...theirs].some((value) => value <= 0))
    return undefined;
  const [a, b] = [ours.map(Math.log), theirs.map(Math.log)];
  const difference = mean(a) - mean(b);
  const freedom = a.length + b.length - 2;
  if (freedom === 0) return { value: Math.exp(difference) };
  const variance = (squaredDeviations(a) + squaredDeviations(b)) / freedom;
  // Past the table, this approximation is within 0.01 of t.
  const t = exactT[freedom - 1] ?? 1.96 + 2.6 / freedom;
  const margin = t * Math.sqrt(variance * (1 / a.length + 1 / b.length));
  return {
    value: Math.exp(difference),
    interval: [Math.exp(difference - margin), Math.exp(difference + margin)],
  };
}

/** A limit is settled when the whole interval lies on one side of it. */
export function settles(ratio: Ratio | undefined, limit: number): boolean {
  return ratio?.interval !== undefined && (ratio.interval[1] <= limit || ratio.interval[0] > limit);
}
