import type { Check } from '../check.ts';
import { objectLink } from '../links.ts';
import { listed } from '../words.ts';

export const undeclaredKey: Check = {
  name: 'undeclared-key',
  severity: 'warning',
  reads: ['inspected'],
  *find({ app }) {
    for (const { owner, object, name, declared, undeclared } of app.objects.undeclaredReads.values()) {
      yield {
        key: `${owner} ${name}`,
        what: `The computed property \`${name}\` of \`${owner}\` reads ${listed(undeclared)}, which it does not declare`,
        why: `It is cached until one of its dependent keys changes, and those are ${listed(declared)}. A change to ${listed(undeclared)} leaves it out of date.`,
        change: `Add ${listed(undeclared)} to its dependent keys.`,
        links: [objectLink(owner, object.deref())],
      };
    }
  },
};
