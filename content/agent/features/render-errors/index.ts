import type { AnyFeature } from '../../runtime/feature.ts';
import { renderErrorsOf } from './log.ts';

/** It has no endpoints of its own, because Problems, View Tree and Timeline show what it finds. */
export const renderErrorsFeature = {
  endpoints: {},
  monitor: {
    watchApp(scope) {
      // The log stops by itself when the scope ends.
      renderErrorsOf(scope);
      return () => {};
    },
  },
} satisfies AnyFeature;
