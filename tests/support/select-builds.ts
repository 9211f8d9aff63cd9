interface Selectable {
  name: string;
  era: string;
  quick: boolean;
  slow: boolean;
}

/** Reads BUILDS: names, `quick`, `slow`, `all` or `eras` (one build of each), with commas between. */
export function selectBuilds<Build extends Selectable>(builds: readonly Build[], choice = ''): Build[] {
  const rank = ({ quick, slow }: Build) => (quick ? 2 : Number(slow));
  const quickFirst = builds.toSorted((a, b) => rank(b) - rank(a));
  const groups = new Map<string, (build: Build) => boolean>([
    ['all', () => true],
    ['quick', (build) => build.quick],
    ['slow', (build) => build.slow],
    ['eras', (build) => build === quickFirst.find(({ era }) => era === build.era)],
  ]);
  const words = choice.match(/[^,\s]+/g) ?? ['quick'];
  const names = builds.map(({ name }) => name);
  const unknown = words.find((word) => !groups.has(word) && !names.includes(word));
  if (unknown)
    throw new Error(`BUILDS has "${unknown}". Choose from: ${[...groups.keys(), ...names].join(', ')}.`);
  return builds.filter((build) => words.some((word) => word === build.name || groups.get(word)?.(build)));
}
