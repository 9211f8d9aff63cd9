import { quoted } from '../../extension/text/quote.ts';
import type { Session } from '../session.ts';
import { printableUrl } from '../terminal.ts';
import { within } from '../until.ts';

interface PageState {
  url: string;
  status?: number;
  isLoaded: boolean;
  /** Whether the page has loaded and has nothing that could start an app or lead to one. */
  isStatic: boolean;
  /** Whether the page shows a field for an existing password. */
  asksForPassword: boolean;
}

const pageStateExpression = `({
  url: location.origin + location.pathname,
  status: performance.getEntriesByType('navigation')[0]?.responseStatus,
  isLoaded: document.readyState === 'complete',
  isStatic: document.readyState === 'complete' && location.href !== 'about:blank' &&
    !document.querySelector('script, iframe, frame, [onload], meta[http-equiv=refresh i]'),
  asksForPassword: [...document.querySelectorAll('input[type=password]:not([autocomplete~=new-password])')]
    .some((field) => field.getClientRects().length > 0),
})`;

/** Resolves to nothing while the page is busy or between documents. */
export function readPageState({ driver }: Session): Promise<PageState | undefined> {
  return within(2_000, driver.evaluate<PageState>(pageStateExpression), 'The page is busy.').catch(
    () => undefined,
  );
}

const loginUrl = /\b(log[-_]?[io]n|sign[-_]?in|sso|saml2?|o?auth2?|authorize|authenticate)\b/i;

/** Some logins ask for a name first, or offer only a button, so being led to a login's URL counts too. */
function isLoginPage(page: PageState, requested: URL): boolean {
  const wasLedToLogin = loginUrl.test(page.url) && !loginUrl.test(requested.origin + requested.pathname);
  return page.asksForPassword || page.status === 401 || page.status === 403 || wasLedToLogin;
}

/** Returns a sentence on how to get past the page, if it looks like a login. */
export function loginHint({ url, keepsLogins }: Session, page: PageState | undefined): string | undefined {
  if (!page || !isLoginPage(page, url)) return undefined;
  return keepsLogins
    ? 'The page seems to want a login: open the app in a window with the same --profile, log in, and run this again.'
    : 'The page seems to want a login: log in once with "emberscope APP --profile FOLDER", then pass the same --profile here.';
}

/** What else is known of a page on which no app has started. */
interface Clues {
  isUnreachable: boolean;
  /** The page's first uncaught error. */
  thrown: string | undefined;
}

export function explainMissingApp(session: Session, page: PageState | undefined, clues: Clues): string {
  return [describeMissingApp(session, page, clues), loginHint(session, page)].filter(Boolean).join(' ');
}

function describeMissingApp(
  { url, timeoutSeconds }: Session,
  page: PageState | undefined,
  { isUnreachable, thrown }: Clues,
): string {
  if (isUnreachable) return `${printableUrl(url)} has an Ember app that Emberscope cannot reach.`;
  if (!page) return `${printableUrl(url)} was still too busy to answer after ${timeoutSeconds} s.`;
  const where =
    page.url === url.origin + url.pathname
      ? printableUrl(url)
      : `${page.url} (where ${printableUrl(url)} led)`;
  if (page.status && page.status >= 400)
    return `There is no Ember app at ${where}: the server answered ${page.status}.`;
  if (page.isStatic) return `There is no Ember app at ${where}.`;
  if (thrown)
    return `No Ember app started at ${where} within ${timeoutSeconds} s, and the page threw ${quoted(thrown.replace(/\s+/g, ' '), 200)}.`;
  return `No Ember app started at ${where} within ${timeoutSeconds} s: if it is only slow, raise --timeout.`;
}
