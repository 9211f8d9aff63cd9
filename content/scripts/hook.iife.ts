// The hook runs before the first script of every frame. From Ember 3.27 no global leads to an app, so the hook
// catches the `Namespace` class, which lists every application. It can also turn on Ember's debug render tree.
import { dispatchCancelable, detailOf, events } from '../../extension/protocol/events.ts';
import { isLocalHost } from '../../extension/settings/sites.ts';

/** How long after `load` the traps wait for Ember when no panel is open. */
const trapTimeoutMs = 20_000;

/** A panel that is opened after a render has failed finds that render's error among these. */
const maxKeptErrors = 10;

/** Each class is followed by the run loop of its copy of Ember. */
const namespaceClasses: unknown[] = [];
const uncaughtErrors: unknown[] = [];
let hasFoundEmber = false;
/** Each copy of Ember creates its run loop before its `Namespace` class. */
let lastRunLoop: unknown;
let removalTimer: ReturnType<typeof setTimeout> | undefined;
let env: { assigned: boolean; value: unknown } = { assigned: false, value: undefined };

function isTrapped(target: object, key: string, set: unknown): boolean {
  return Object.getOwnPropertyDescriptor(target, key)?.set === set;
}

function defineValue(target: object, key: string, value: unknown): void {
  Reflect.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

function removeNamespaceTrap(): void {
  if (isTrapped(Object.prototype, 'isNamespace', setIsNamespace)) {
    Reflect.deleteProperty(Object.prototype, 'isNamespace');
  }
  if (isTrapped(Object.prototype, '_timerTimeoutId', setTimerTimeoutId)) {
    Reflect.deleteProperty(Object.prototype, '_timerTimeoutId');
  }
}

function removeTraps(): void {
  clearTimeout(removalTimer);
  removeNamespaceTrap();
  if (!isTrapped(window, 'EmberENV', setEnv)) return;
  if (env.assigned) defineValue(window, 'EmberENV', env.value);
  else Reflect.deleteProperty(window, 'EmberENV');
}

function onEmberFound(): void {
  hasFoundEmber = true;
  // While the page loads, a second copy of Ember may still follow.
  if (document.readyState === 'complete') removeTraps();
  else removeNamespaceTrap();
  dispatchCancelable(events.emberLoaded);
}

/** This setter runs when Ember assigns `Namespace.prototype.isNamespace = true`. */
function setIsNamespace(this: unknown, value: unknown): void {
  if (Object(this) !== this) return;
  defineValue(this as object, 'isNamespace', value);
  const owner: unknown = Object.getOwnPropertyDescriptor(this, 'constructor')?.value;
  if (typeof owner !== 'function' || !('NAMESPACES' in owner || 'nameClasses' in owner.prototype)) return;
  namespaceClasses.push(owner, lastRunLoop);
  onEmberFound();
}

/** This setter runs in the constructor of Ember's run loop, which a bundle does not export. */
function setTimerTimeoutId(this: unknown, value: unknown): void {
  if (Object(this) !== this) return;
  defineValue(this as object, '_timerTimeoutId', value);
  // oxlint-disable-next-line typescript/no-this-alias
  lastRunLoop = this;
}

/** Older Ember does not trigger the `isNamespace` trap, but it has a global. */
function checkEmberGlobal(): void {
  const ember: unknown = Object.getOwnPropertyDescriptor(window, 'Ember')?.value;
  if (Object(ember) === ember && 'Application' in (ember as object)) onEmberFound();
}

/** Production builds keep the render tree only when asked to. It slows the app, so other sites go without. */
function enableRenderTree(): void {
  const isInspected = isLocalHost(location.hostname) || dispatchCancelable(events.detectInspection);
  if (isInspected && Object(env.value) === env.value)
    Reflect.set(env.value as object, '_DEBUG_RENDER_TREE', true);
}

/** Only a read installs the `isNamespace` trap, because Ember Inspector assigns `EmberENV` in every page. */
function getEnv(): unknown {
  enableRenderTree();
  if (!('isNamespace' in Object.prototype)) {
    Reflect.defineProperty(Object.prototype, 'isNamespace', { set: setIsNamespace, configurable: true });
    Reflect.defineProperty(Object.prototype, '_timerTimeoutId', {
      set: setTimerTimeoutId,
      configurable: true,
    });
    setTimeout(checkEmberGlobal);
  }
  return env.value;
}

function setEnv(value: unknown): void {
  env = { assigned: true, value };
  enableRenderTree();
}

/** Ember reads `EmberENV` as it loads. Until the page assigns one, it reads as undefined. */
function installEnvTrap(): void {
  const existing = Object.getOwnPropertyDescriptor(window, 'EmberENV');
  if (existing && !existing.writable) return;
  env = { assigned: existing !== undefined, value: existing?.value };
  Reflect.defineProperty(window, 'EmberENV', { get: getEnv, set: setEnv, configurable: true });
}

function scheduleTrapRemoval(): void {
  clearTimeout(removalTimer);
  checkEmberGlobal();
  if (hasFoundEmber) removeTraps();
  else removalTimer = setTimeout(removeTraps, trapTimeoutMs);
}

function keepError(error: unknown): void {
  if (hasFoundEmber && uncaughtErrors.push(error) > maxKeptErrors) uncaughtErrors.shift();
}

/** Under Vite's dev server the list of loaded resources is the only record of the app's files, so it must not be cut. */
function keepResourceList(): void {
  if (document.querySelector('script[src$="/@vite/client"]')) performance.setResourceTimingBufferSize(50_000);
}

function start(): void {
  const listeners = new AbortController();
  const on = (type: string, listener: (event: Event) => void): void =>
    addEventListener(type, listener, { signal: listeners.signal });

  performance.addEventListener('resourcetimingbufferfull', keepResourceList, {
    once: true,
    signal: listeners.signal,
  });
  installEnvTrap();
  if (document.readyState === 'complete') scheduleTrapRemoval();
  else on('load', scheduleTrapRemoval);
  on(events.collectNamespaces, (event) => {
    const list = detailOf(event);
    if (Array.isArray(list)) list.push(...namespaceClasses);
  });
  on('error', (event) => keepError((event as ErrorEvent).error));
  on('unhandledrejection', (event) => keepError((event as PromiseRejectionEvent).reason));
  on(events.collectErrors, (event) => {
    const list = detailOf(event);
    if (Array.isArray(list)) list.push(...uncaughtErrors);
  });
  on(events.detectEmber, (event) => {
    if (!hasFoundEmber && document.readyState === 'complete') {
      installEnvTrap();
      scheduleTrapRemoval();
    }
    if (hasFoundEmber) event.preventDefault();
  });
  on(events.disableHook, () => {
    removeTraps();
    listeners.abort();
  });
  // If a second hook is injected into this page, it must not start.
  on(events.hookStarting, (event) => event.preventDefault());
}

if (document.contentType.includes('html') && !dispatchCancelable(events.hookStarting)) start();
