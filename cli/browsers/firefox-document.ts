import type { Firefox } from './firefox.ts';

/** The document in one `<browser>` element: a tab's, or an extension's, which no automation protocol reaches. */
export interface FirefoxDocument {
  /** Runs an expression in the document's process, privileged, with `content` as its window. */
  privileged<T>(expression: string): Promise<T>;
  /** Runs an expression with the document's own rights and globals, in a scope of ours where `prelude` runs first. */
  evaluate<T>(expression: string, prelude?: string): Promise<T>;
}

/** A frame script gives no result, so it answers by message. It never answers if its document goes. */
const callFrameScript = (browser: string, expression: string): string => `
  const browser = ${browser};
  const { messageManager } = browser;
  const shown = browser.browsingContext.currentWindowGlobal;
  const name = 'emberscope:' + crypto.randomUUID();
  const { promise, resolve, reject } = Promise.withResolvers();
  const listener = ({ data }) => ('error' in data ? reject(new Error(data.error)) : resolve(data.value));
  const isGone = () => browser.browsingContext?.currentWindowGlobal !== shown;
  const watch = setInterval(() => isGone() && reject(new Error('Not yet: the document went away')), 200);
  messageManager.addMessageListener(name, listener);
  const script = ${JSON.stringify(`(async () => ${expression})()`)} +
    '.then((value) => ({ value }), (error) => ({ error: error?.message ?? String(error) }))' +
    '.then((data) => sendAsyncMessage("' + name + '", data))';
  messageManager.loadFrameScript('data:text/javascript;charset=utf-8,' + encodeURIComponent(script), false);
  return promise.finally(() => {
    clearInterval(watch);
    if (!isGone()) messageManager.removeMessageListener(name, listener);
  });`;

// A sandbox is not bound by the document's CSP, and leaves no global on it. `this` lasts as long as the process's frame.
const inSandbox = (code: string): string => `{
  const sandboxes = (this.emberscopeSandboxes ??= new WeakMap());
  const options = { sandboxPrototype: content, wantXrays: false, sameZoneAs: content };
  if (!sandboxes.has(content.document)) sandboxes.set(content.document, Cu.Sandbox(content, options));
  const sandbox = sandboxes.get(content.document);
  const result = Cu.evalInSandbox(${JSON.stringify(code)}, sandbox, "latest", content.location.href);
  return new Promise((done) => Cu.waiveXrays(result).then(Cu.exportFunction(done, sandbox)));
}`;

const asJson = (expression: string): string => `(async () => ({ value: await (${expression}) }))()
  .then(JSON.stringify)
  .catch((error) => JSON.stringify({ error: error?.message ?? String(error) }))`;

/** `browser` is a privileged expression for the element. */
export function firefoxDocument(firefox: Firefox, browser: string): FirefoxDocument {
  const privileged = <T>(expression: string): Promise<T> =>
    firefox.privileged<T>(callFrameScript(browser, expression));
  return {
    privileged,
    async evaluate<T>(expression: string, prelude = ''): Promise<T> {
      const json = await privileged<string>(inSandbox(`${prelude};${asJson(expression)}`));
      const { value, error } = JSON.parse(json) as { value: T; error?: string };
      if (error !== undefined) throw new Error(error);
      return value;
    },
  };
}
