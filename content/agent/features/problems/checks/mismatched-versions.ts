import { findIncompatibility, dataVersionOf } from '../../../../ember/store/compatibility.ts';
import type { Check } from '../check.ts';
import { objectLink } from '../links.ts';
import { needsStore } from '../requirements.ts';

export const mismatchedVersions: Check = {
  name: 'mismatched-versions',
  title: 'Versions of Ember and Ember Data that do not work together',
  severity: 'error',
  dependsOn: ['routeMap'],
  whyUnavailable(context) {
    if (context.app.version && dataVersionOf(context.app)) return undefined;
    return needsStore(context) ?? 'This build does not state both versions.';
  },
  *find({ app }) {
    const data = dataVersionOf(app);
    const clash = app.version && data && findIncompatibility(app.version, data);
    if (!clash) return;
    yield {
      key: `${app.version} ${data}`,
      what: `Ember ${app.version} and Ember Data ${data} do not work together`,
      why: clash.why,
      change: clash.change,
      links: [objectLink(app.name, app.application)],
    };
  },
};
