import type { Firefox } from './firefox.ts';

/** The document in one `<browser>` element. It may be an extension's page, which no automation protocol reaches. */
export interface FirefoxDocument {
  /** Runs a privileged expression in the document's process, where `content` is the document's window. */
  privileged<T>(expression: string): Promise<T>;
  /** Runs an expression with the document's own rights and globals, in a sandbox where `prelude` runs first. */
  evaluate<T>(expression: string, prelude?: string): Promise<T>;
}

/** A frame script has no return value, so it answers by message. It never answers if its document is unloaded. */
const callFrameScript = (browser: string, expression: string): string => `
  const browser = ${browser};
  const { messageManager } = browser;
  const windowGlobal = browser.browsingContext.currentWindowGlobal;
  const name = 'emberscope:' + crypto.randomUUID();
  const { promise, resolve, reject } = Promise.withResolvers();
  const listener = ({ data }) => ('error' in data ? reject(new Error(data.error)) : resolve(data.value));
  const isUnloaded = () => browser.browsingContext?.currentWindowGlobal !== windowGlobal;
  const timer = setInterval(() => isUnloaded() && reject(new Error('Not yet: the document went away')), 200);
  messageManager.addMessageListener(name, listener);
  const script = ${JSON.stringify(`(async () => ${expression})()`)} +
    '.then((value) => ({ value }), (error) => ({ error: error?.message ?? String(error) }))' +
    '.then((data) => sendAsyncMessage("' + name + '", data))';
  messageManager.loadFrameScript('data:text/javascript;charset=utf-8,' + encodeURIComponent(script), false);
  return promise.finally(() => {
    clearInterval(timer);
    if (!isUnloaded()) messageManager.removeMessageListener(name, listener);
  });`;

// A sandbox is not bound by the document's CSP, and leaves no global on it.
// The sandboxes are cached on `this`, the frame script's scope, which lasts as long as the frame stays in this process.
const inSandbox = (code: string): string => `{
  const sandboxes = (this.emberscopeSandboxes ??= new WeakMap());
  const options = { sandboxPrototype: content, wantXrays: false, sameZoneAs: content };
  if (!sandboxes.has(content.document)) sandboxes.set(content.document, Cu.Sandbox(content, options));
  const sandbox = sandboxes.get(content.document);
  const result = Cu.evalInSandbox(${JSON.stringify(code)}, sandbox, "latest", content.location.href);
  return new Promise((resolve) => Cu.waiveXrays(result).then(Cu.exportFunction(resolve, sandbox)));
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
