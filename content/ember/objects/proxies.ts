// A Proxy's `get` trap may give anything, whatever its descriptors say, and running that trap runs the app's code.
import { isResourceProxy } from '../addons/resource-proxies.ts';
import { trackedCollectionOf } from '../addons/tracked-collections.ts';
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { hasMethod, messageOf } from '../reflect.ts';

interface CallSite {
  getTypeName(): string | null;
}

function captureOwnFrame(this: object): unknown {
  return new Error().stack;
}

/** V8 names the receiver of each stack frame without running its traps, and names every Proxy `Proxy`. */
function isProxyInV8(object: object): boolean {
  const receiverName = (_error: Error, frames: CallSite[]): unknown => frames[0]?.getTypeName();
  return withReplacedProperty(Error, 'stackTraceLimit', 1, () =>
    withReplacedProperty(
      Error,
      'prepareStackTrace',
      receiverName,
      () => captureOwnFrame.call(object) === 'Proxy',
    ),
  );
}

/** Firefox names the receiver in the error of a built-in method that does not accept it. */
function isProxyInFirefox(object: object): boolean {
  try {
    Symbol.prototype.valueOf.call(object);
    return false;
  } catch (error) {
    return messageOf(error).endsWith('incompatible Proxy');
  }
}

/** JavaScript has no test for a Proxy, so this picks the first of the engines' own ways that works here. */
function chooseDetector(): (object: object) => boolean {
  // A page may have frozen `Error`.
  const works = (detect: (object: object) => boolean): unknown =>
    tryRead(() => detect(new Proxy({}, {})) && !detect({}));
  return [isProxyInV8, isProxyInFirefox].find(works) ?? ((): boolean => false);
}

let detector: ((object: object) => boolean) | undefined;
const knownObjects = new WeakMap<object, boolean>();

export function isProxy(object: object): boolean {
  let result = knownObjects.get(object);
  if (result === undefined) knownObjects.set(object, (result = (detector ??= chooseDetector())(object)));
  return result;
}

/** Development builds wrap an Ember proxy in a native one, which passes on every property that the object has. */
function isEmberDebugProxy(object: object): boolean {
  return (
    hasMethod(object, 'unknownProperty') &&
    hasMethod(object, 'notifyPropertyChange') &&
    hasMethod(object, 'willDestroy')
  );
}

/** Whether the app may read other values from this object than its descriptors hold. */
export function hidesValues(object: object): boolean {
  if (!isProxy(object)) return false;
  if (isResourceProxy(object)) return true;
  // A tracked collection passes every read on to its target.
  return !isEmberDebugProxy(object) && !trackedCollectionOf(object);
}
