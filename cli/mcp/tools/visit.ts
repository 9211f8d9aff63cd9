import type { AppClient } from '../../../extension/client/app-client.ts';
import { readFeed } from '../../../extension/client/read-feed.ts';
import { nameText, quoted } from '../../../extension/text/quote.ts';
import type { LivePage } from '../../page/live-page.ts';
import { actAndReport, loadAndReport } from '../outcome.ts';
import type { Context } from '../context.ts';
import { appParameter, defineTool } from '../tool.ts';

/** Returns the URL if the text names an origin, and refuses any origin but the app's. */
function wholeUrlOf(text: string, { origins, session }: LivePage): URL | undefined {
  const base = session.url;
  // A browser ignores tabs and line breaks in a URL, and reads a backslash as a slash.
  const cleaned = text.replace(/[\t\n\r]/g, '').replaceAll('\\', '/');
  const hasHost = /^(localhost|www\.[^/]+|[\w.-]+:\d+)($|[/?#])/i.test(cleaned);
  if (!hasHost && !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(cleaned)) return undefined;
  const address = hasHost ? `${base.protocol}//${cleaned}` : cleaned;
  const url = URL.canParse(address, base.href) ? new URL(address, base) : undefined;
  // A `blob:` URL has the origin of the page that made it.
  if (url?.protocol.startsWith('http') && origins.has(url.origin)) return url;
  throw new Error(
    `visit stays on the app's origin, ${[...origins].at(-1)}, so it does not open ${quoted(text, 100)}.`,
  );
}

const withoutSlash = (path: string): string => path.replace(/\/+$/, '');

/** Returns the URL to load as a new page, or nothing if the app's router can go there. */
async function pageToLoad(
  page: LivePage,
  app: AppClient,
  text: string,
  reload: boolean,
): Promise<URL | undefined> {
  const wholeUrl = wholeUrlOf(text, page);
  const { path, href, chain, nearest, note } = await readFeed(app, 'routes.testUrl', { url: text });
  if (chain.length === 0 || href === undefined) {
    if (wholeUrl) return wholeUrl;
    const routes = nearest.map(({ pattern }) => nameText(pattern)).join(', ');
    const advice = `${routes && `the nearest are ${routes}, and `}a whole URL loads a page that is not a route`;
    throw new Error(path === undefined ? note : `No route matches ${nameText(path)}: ${advice}.`);
  }
  // The page gives this URL, so its origin is checked too.
  const routeUrl = wholeUrlOf(href, page);
  if (wholeUrl && withoutSlash(wholeUrl.pathname) !== withoutSlash(routeUrl?.pathname ?? '')) return wholeUrl;
  // Only a catch-all route has nearest routes. The server may have another page or app at such a path.
  const mayBeAnotherPage = nearest.length > 0 && !routeUrl?.hash;
  if (!reload && !mayBeAnotherPage) return undefined;
  // The router drops a final slash, but a server may need it.
  if (routeUrl && !routeUrl.hash && /^[^?#]*\/($|[?#])/.test(text))
    routeUrl.pathname = `${withoutSlash(routeUrl.pathname)}/`;
  return wholeUrl ?? routeUrl;
}

/** Loads the app where no router can be asked: in a new or frozen browser, or on a page whose app has died. */
async function loadWithoutApp(
  context: Context,
  page: LivePage,
  url: string | undefined,
): Promise<string[] | undefined> {
  const wholeUrl = url === undefined ? undefined : wholeUrlOf(url, page);
  if (url === undefined || wholeUrl) return loadAndReport(context, page, wholeUrl);
  await context.load(page);
  return undefined;
}

export const visitTool = defineTool({
  name: 'visit',
  title: 'Visit a URL',
  description:
    "Goes to a URL on the app's origin through its router, waits for the app to rest, and says what followed: transitions, requests and new problems.",
  acts: true,
  parameters: {
    url: { type: 'string', description: 'A path such as /posts/1?sort=date, or a whole URL' },
    reload: {
      type: 'boolean',
      description:
        'Load the page afresh, as after a change to the code. Without url, it reloads the present page',
    },
    ...appParameter,
  },
  validate({ url, reload }) {
    if (url === undefined && !reload) throw new Error('visit needs the argument url, or reload: true.');
  },
  async run(context, { url: typed, reload = false, app: choice }) {
    const url = typed?.trim();
    let page = await context.tab();
    if (url !== undefined) wholeUrlOf(url, page);
    if (!(await page.isResponsive())) {
      await context.closeBrowser();
      page = await context.tab();
    }
    const location = await page.location();
    if (url === undefined && page.origins.has(location.origin)) return loadAndReport(context, page, location);
    const lines = page.apps.length === 0 ? await loadWithoutApp(context, page, url) : undefined;
    if (lines) return lines;
    if (url === undefined) return loadAndReport(context, page, undefined);

    const app = await context.app(choice);
    const target = await pageToLoad(page, app, url, reload);
    if (target) return loadAndReport(context, page, target);
    return actAndReport(context, page, async () => {
      await app.call('routes.visit', { url }).catch((cause: Error) => {
        throw new Error(`The router refused ${quoted(url, 100)} with ${quoted(cause.message, 300)}.`, {
          cause,
        });
      });
    });
  },
});
