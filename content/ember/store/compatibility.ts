import type { App } from '../app.ts';
import { librariesOf } from '../info/environment.ts';

/** A range of versions that includes `from` and excludes `before`. */
type Range = [from: string, before: string];

interface Incompatibility {
  ember: Range;
  data: Range;
  why: string;
  change: string;
}

const incompatibilities: Incompatibility[] = [
  {
    ember: ['0', '1.8'],
    data: ['1.0.0-beta.14', '99'],
    why: 'This Ember Data needs Ember 1.8 or later. Its development build throws as it loads, and `DS` is never defined.',
    change: 'Upgrade Ember to 1.8 or later, or go back to an earlier Ember Data.',
  },
  {
    ember: ['0', '1.13'],
    data: ['2.18', '99'],
    why: 'This Ember Data needs Ember 1.13 or later, and throws as it loads.',
    change: 'Upgrade Ember to 1.13 or later.',
  },
  {
    ember: ['0', '3.28'],
    data: ['5.3', '99'],
    why: 'This Ember Data supports Ember from 3.28.',
    change: 'Upgrade Ember to 3.28 or later.',
  },
  {
    ember: ['2', '99'],
    data: ['0', '1.0.0-beta.19'],
    why: 'This Ember Data calls `Ember.EnumerableUtils`, which Ember 2 does not have.',
    change: 'Upgrade Ember Data to 2.0 or later.',
  },
  {
    ember: ['3.12', '99'],
    data: ['0', '3'],
    why: 'This Ember Data is built on `Ember.MapWithDefault`, which this Ember does not have.',
    change: 'Upgrade Ember Data to the same version as Ember.',
  },
  {
    ember: ['4', '99'],
    data: ['0', '3.13'],
    why: 'This Ember Data hands out its store by implicit injection, which Ember 4 removed.',
    change: 'Upgrade Ember Data to 3.28 or later.',
  },
  {
    ember: ['5', '99'],
    data: ['0', '4'],
    why: 'This Ember Data imports `@ember/error` and `@ember/polyfills`, which Ember 5 removed.',
    change: 'Upgrade Ember Data to 4.12 or later.',
  },
];

function isWithin(version: string, [from, before]: Range): boolean {
  const compareTo = (other: string): number => version.localeCompare(other, 'en', { numeric: true });
  return /^\d+\.\d/.test(version) && compareTo(from) >= 0 && compareTo(before) < 0;
}

export function findIncompatibility(
  ember: string,
  data: string,
): Pick<Incompatibility, 'why' | 'change'> | undefined {
  return incompatibilities.find((each) => isWithin(ember, each.ember) && isWithin(data, each.data));
}

/** Ember Data registers its version before it checks Ember's, so this works even if it then failed to load. */
export function dataVersionOf(app: App): string | undefined {
  return librariesOf(app)?.find(({ name }) => name === 'Ember Data')?.version;
}
