import type { Check } from '../check.ts';
import { objectLink } from '../links.ts';
import { formatList } from '../format.ts';

export const undeclaredKey: Check = {
  name: 'undeclared-key',
  title: 'Undeclared keys of inspected computed properties',
  severity: 'warning',
  dependsOn: ['undeclaredReads'],
  *find({ app }) {
    for (const read of app.objects.undeclaredReads.values()) {
      const { objectName, object, propertyName, declared, undeclared } = read;
      yield {
        key: `${objectName} ${propertyName}`,
        what: `The computed property \`${propertyName}\` of \`${objectName}\` reads ${formatList(undeclared)}, which it does not declare`,
        why: `It is cached until one of its dependent keys changes, and those are ${formatList(declared)}. A change to ${formatList(undeclared)} leaves it out of date.`,
        change: `Add ${formatList(undeclared)} to its dependent keys.`,
        links: [objectLink(objectName, object.deref())],
      };
    }
  },
};
