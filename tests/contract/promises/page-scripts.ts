/** Makes RSVP's promise class available to the other scripts as `P`. */
export const exposeRsvp =
  'void (window.P = window.Ember?.RSVP?.Promise ?? fixture.app._bootPromise.constructor)';

/**
 * Creates a pending chain that `finish(value)` settles, a fulfilled chain, and an unhandled rejection. That
 * rejection has no reason, because Ember would log or throw one.
 */
export const createChains = `void fixture.run(() => {
  const fetched = new P((resolve) => (window.finish = resolve), 'my fetch');
  fetched.then(() => { throw new Error('Bad shape'); }, null, 'my parse').then(null, () => 'saved', 'my rescue');
  P.resolve(1, 'my ready').then(() => P.resolve(2, 'my inner'), null, 'my next');
  P.reject(undefined, 'my lost');
})`;
