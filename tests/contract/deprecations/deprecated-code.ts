import type { App } from '../../support/apps.ts';

/**
 * This script raises one deprecation as it loads, and others from lines 5 and 6. It names its module as an
 * unminified bundle does.
 */
export const deprecatedCode = `//#region app/legacy.js
const debug = fixture.shelf.debug ?? (window.requirejs?.has('@ember/debug/lib/handlers') ? require('@ember/debug') : Ember);
const options = (id, url = 'https://guides.test/' + id) => ({ id, url, until: '9.0.0', for: 'shelf', since: { enabled: '1.0.0' } });
debug.deprecate('Booted the old way', false, options('shelf.boot'));
window.first = (id = 'shelf.sort', url) => debug.deprecate('Sort is going', false, options(id, url));
window.second = () => debug.deprecate('Sort is going', false, options('shelf.sort'));
window.harmless = () => debug.deprecate('Never shown', true, options('shelf.never'));
window.handled = 0;
const addHandler = debug.registerDeprecationHandler ?? debug.Debug?.registerDeprecationHandler;
window.silence = () => addHandler(() => void handled++);
`;

/** Serves a page that runs the shelf and then `deprecatedCode` with `trailer` after it. Returns the page's URL. */
export function serveDeprecatedCode(app: App, trailer = '') {
  const headers = { 'content-type': 'text/javascript', 'cache-control': 'no-store' };
  app.mock('GET', '/old-ways.js', () => ({ headers, body: deprecatedCode + trailer }));
  return app.page(
    '/old',
    `<!doctype html><body>${app.scripts}<script type="module" src="/old-ways.js"></script>`,
  );
}
