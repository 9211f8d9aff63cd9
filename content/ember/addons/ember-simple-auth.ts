import { hasMethod, isObject } from '../reflect.ts';
import { sectionOf } from '../subject.ts';
import { type AddonReader, pathProperty } from './addon.ts';

/** The session service only forwards to an internal session, which holds the state. */
export const sessionView: AddonReader = (app, service) => {
  if (!hasMethod(service, 'authenticate') || !hasMethod(service, 'invalidate')) return undefined;
  const session = app.objects.peek(service, 'session')?.value;
  if (!isObject(session) || !hasMethod(session, '_bindToStoreEvents')) return undefined;
  const isAuthenticated = app.objects.peek(session, 'isAuthenticated')?.value;
  const authenticator = app.objects.peek(session, 'authenticator')?.value;
  const state = isAuthenticated ? 'authenticated' : 'not authenticated';
  const isKnown = typeof isAuthenticated === 'boolean';
  return {
    label: () => `${app.objects.nameOf(service)}${isKnown ? ` (${state})` : ''}`,
    summary() {
      const by = isAuthenticated && typeof authenticator === 'string' ? ` by ${authenticator}` : '';
      return isKnown ? `The session is ${state}${by}.` : undefined;
    },
    sections: () => [
      sectionOf(
        'Session',
        ['isAuthenticated', 'data', 'session.authenticator', 'attemptedTransition', 'store'].map((path) =>
          pathProperty(app, service, path),
        ),
      ),
    ],
    properties: { of: service, folded: false },
  };
};
