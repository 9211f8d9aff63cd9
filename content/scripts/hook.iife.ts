// Runs before the first script of every frame. From Ember 3.27 no global leads to an app, so this
// catches the `Namespace` class, which lists every application. It does nothing else.
import { dispatchCancelable, detailOf, events } from '../../extension/protocol/events.ts';

/** How long after `load` the traps wait for Ember when no panel is open. */
const patience = 20_000;

const namespaces: unknown[] = [];
let seen = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let env: { assigned: boolean; value: unknown } = { assigned: false, value: undefined };

function isTrapped(target: object, key: string, set: unknown): boolean {
  return Object.getOwnPropertyDescriptor(target, key)?.set === set;
}

function assign(target: object, key: string, value: unknown): void {
  Reflect.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

function releaseNamespace(): void {
  if (isTrapped(Object.prototype, 'isNamespace', setIsNamespace)) {
    Reflect.deleteProperty(Object.prototype, 'isNamespace');
  }
}

function release(): void {
  clearTimeout(timer);
  releaseNamespace();
  if (!isTrapped(window, 'EmberENV', setEnv)) return;
  if (env.assigned) assign(window, 'EmberENV', env.value);
  else Reflect.deleteProperty(window, 'EmberENV');
}

function found(): void {
  seen = true;
  // While the page loads, a second copy of Ember may still follow.
  if (document.readyState === 'complete') release();
  else releaseNamespace();
  dispatchCancelable(events.ember);
}

/** Sees `Namespace.prototype.isNamespace = true`. */
function setIsNamespace(this: unknown, value: unknown): void {
  if (Object(this) !== this) return;
  assign(this as object, 'isNamespace', value);
  const owner: unknown = Object.getOwnPropertyDescriptor(this, 'constructor')?.value;
  if (typeof owner !== 'function' || !('NAMESPACES' in owner || 'nameClasses' in owner.prototype)) return;
  namespaces.push(owner);
  found();
}

/** Older Ember does not fire the trap, and does not need it. */
function lookForGlobal(): void {
  const ember: unknown = Object.getOwnPropertyDescriptor(window, 'Ember')?.value;
  if (Object(ember) === ember && 'Application' in (ember as object)) found();
}

/** Production builds keep the render tree only when asked to. */
function askForRenderTree(): void {
  if (Object(env.value) === env.value) Reflect.set(env.value as object, '_DEBUG_RENDER_TREE', true);
}

// Only a read sets the second trap: Ember Inspector assigns `EmberENV` in every page.
function getEnv(): unknown {
  askForRenderTree();
  if (!('isNamespace' in Object.prototype)) {
    Reflect.defineProperty(Object.prototype, 'isNamespace', { set: setIsNamespace, configurable: true });
    setTimeout(lookForGlobal);
  }
  return env.value;
}

function setEnv(value: unknown): void {
  env = { assigned: true, value };
  askForRenderTree();
}

/** Ember reads `EmberENV` as it loads. Until the page assigns one, it reads as undefined. */
function trap(): void {
  const existing = Object.getOwnPropertyDescriptor(window, 'EmberENV');
  if (existing && !existing.writable) return;
  env = { assigned: existing !== undefined, value: existing?.value };
  Reflect.defineProperty(window, 'EmberENV', { get: getEnv, set: setEnv, configurable: true });
}

function countDown(): void {
  clearTimeout(timer);
  lookForGlobal();
  if (seen) release();
  else timer = setTimeout(release, patience);
}

function start(): void {
  const listening = new AbortController();
  const on = (type: string, listener: (event: Event) => void): void =>
    addEventListener(type, listener, { signal: listening.signal });

  trap();
  if (document.readyState === 'complete') countDown();
  else on('load', countDown);
  on(events.find, (event) => {
    const list = detailOf(event);
    if (Array.isArray(list)) list.push(...namespaces);
  });
  on(events.wait, (event) => {
    if (!seen && document.readyState === 'complete') {
      trap();
      countDown();
    }
    if (seen) event.preventDefault();
  });
  on(events.disableHook, () => {
    release();
    listening.abort();
  });
  // A hook that is injected into a page which has one leaves the work to it.
  on(events.start, (event) => event.preventDefault());
}

if (document.contentType.includes('html') && !dispatchCancelable(events.start)) start();
