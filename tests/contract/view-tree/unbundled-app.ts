// An app on the unbundled modules of Ember's production build, so that a test can change Ember's source as it is served.
import { builds } from '../../apps/index.ts';
import { readText, unpack } from '../../apps/cache.ts';
import type { App } from '../../support/protocol/index.ts';

/** Replaces text in whichever of Ember's modules has it. */
export type SourceChange = [text: string, replacement: string];

const script = `
  import Application from '/ember/@ember/application/index.js';
  import Route from '/ember/@ember/routing/route.js';
  import EmberRouter from '/ember/@ember/routing/router.js';
  import { template } from '/ember/@ember/template-compiler/runtime.js';

  const Item = template('<li>{{@text}}</li>');
  const Td = template('<b></b>');
  const Menu = template('<ul>{{yield (hash Item=(component Item text="One") Cell=Td)}}</ul>', { scope: () => ({ Item, Td }) });
  const page = template('<Menu as |m|><m.Item /><m.Cell /></Menu>{{outlet}}', { scope: () => ({ Menu }) });
  class Router extends EmberRouter { location = 'none'; }
  Router.map(function () { this.route('post'); });
  window.app = class extends Application {
    modules = {
      './router': Router,
      './routes/post': class extends Route { templateName = 'article'; model() { return 'First'; } },
      './templates/application': template('<h1 class="shelf-title">Unbundled</h1>{{outlet}}'),
      './templates/index': page,
      './templates/article': template('<article>{{@model}}</article>'),
    };
  }.create();
  window.visit = (url) => app.__container__.lookup('router:main').transitionTo(url).then(() => {});`;

/** Returns the page's URL, and the changes that no module has matched so far. */
export async function serveUnbundledApp(app: App, changes: SourceChange[] = [], setUp = '') {
  const folder = await unpack(`ember-source@${builds.find(({ name }) => name === 'vite-7.4')!.ember}`);
  const unused = new Set(changes);
  app.mock('GET', /^\/ember\/(.+)$/, ({ params: [file] }) => {
    let body = readText(folder, 'dist/prod/packages', file);
    for (const change of changes.filter(([text]) => body.includes(text))) {
      body = body.replace(...change);
      unused.delete(change);
    }
    return { headers: { 'content-type': 'text/javascript; charset=utf-8' }, body };
  });
  const html = `<!doctype html><body><script>window.EmberENV = {};</script><script type="module">${setUp}${script}</script>`;
  return { url: app.page('/unbundled', html), unused };
}
