import { clip } from '../../extension/protocol/limits.ts';
import type { Session } from '../session.ts';
import { printableUrl } from '../terminal.ts';
import { within } from '../until.ts';

interface PageState {
  url: string;
  status?: number;
  /** Whether the page has loaded and has nothing that could start an app or lead to one. */
  isStatic: boolean;
}

const pageStateExpression = `({
  url: location.origin + location.pathname,
  status: performance.getEntriesByType('navigation')[0]?.responseStatus,
  isStatic: document.readyState === 'complete' && location.href !== 'about:blank' &&
    !document.querySelector('script, iframe, frame, [onload], meta[http-equiv=refresh i]'),
})`;

/** Resolves to nothing while the page is busy or between documents. */
export function readPageState({ driver }: Session): Promise<PageState | undefined> {
  return within(2_000, driver.evaluate<PageState>(pageStateExpression), 'The page is busy.').catch(
    () => undefined,
  );
}

export function explainMissingApp(
  { driver, url, timeoutSeconds }: Session,
  page: PageState | undefined,
  isUnreachable: boolean,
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
  const thrown = driver.firstError();
  if (thrown)
    return `No Ember app started at ${where} within ${timeoutSeconds} s, and the page threw "${clip(thrown.replace(/\s+/g, ' '), 200)}".`;
  return `No Ember app started at ${where} within ${timeoutSeconds} s: if it is only slow, raise --timeout.`;
}
