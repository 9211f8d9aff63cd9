import { clip } from '../../../../extension/protocol/limits.ts';
import type { App } from '../../../ember/app.ts';
import { recordFault } from '../../../ember/faults.ts';
import { frameworkBaseOf } from '../../../ember/objects/framework.ts';
import { unwrapped } from '../../../ember/patch.ts';
import {
  objectProperty,
  ownDescriptor,
  ownKeysOf,
  prototypeChain,
  sourceOf,
  stringProperty,
} from '../../../ember/reflect.ts';
import { angleName, classNameOf } from '../../../ember/render/names.ts';
import { visitRenderedInstances } from '../../../ember/render/rendered-instances.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { timers } from '../../runtime/timers.ts';

const ownerNames = new WeakMap<object, string>();
/** The names that the View Tree gives to components whose classes are minified. The keys are prototypes. */
const treeNames = new WeakMap<object, string | undefined>();
const wantedNames = new Set<object>();

function isComponent(owner: object): boolean {
  const base = frameworkBaseOf(owner);
  return base === 'Component' || (base === 'Object' && ownDescriptor(owner, 'args') !== undefined);
}

/** Names a component as a template does, such as `<Uploader>`, and anything else as the inspector does. */
export function ownerNameOf(app: App, owner: object): string {
  const prototype = Reflect.getPrototypeOf(owner) ?? owner;
  const treeName = treeNames.get(prototype);
  if (treeName) return treeName;
  let name = ownerNames.get(owner);
  if (name === undefined) {
    name = isComponent(owner) ? angleName(classNameOf(app, owner)) : app.objects.nameOf(owner);
    ownerNames.set(owner, name);
    if (/^<(.{0,3}|Class|Anonymous)>$/.test(name) && !treeNames.has(prototype)) wantedNames.add(prototype);
  }
  return name;
}

/** Looks in the render tree for the names that `ownerNameOf` has lacked. The result says whether it lacked any. */
export function* findMissingNames(app: App): Job<boolean> {
  if (wantedNames.size === 0) return false;
  yield* visitRenderedInstances(app, (instance, { name }) => {
    const prototype = Reflect.getPrototypeOf(instance) ?? instance;
    if (wantedNames.delete(prototype)) treeNames.set(prototype, name);
    return wantedNames.size === 0;
  });
  for (const prototype of wantedNames) treeNames.set(prototype, undefined);
  wantedNames.clear();
  return true;
}

let isSearchDue = false;

/**
 * Names a task in a record that outlives its owner, and does not retain that owner. A minified name is looked up in a
 * moment, while the component is still on the page, so the result may improve.
 */
export function lastingTaskNameOf(app: App, task: object): () => string {
  const owner = objectProperty(task, 'context');
  const key = stringProperty(task, 'name') ?? '<unknown>';
  const firstName = owner && ownerNameOf(app, owner);
  if (wantedNames.size > 0 && !isSearchDue) searchSoon(app);
  return nameReader(owner && Reflect.getPrototypeOf(owner), firstName, key);
}

function searchSoon(app: App): void {
  isSearchDue = true;
  timers.setTimeout(() => {
    void inSlices(findMissingNames(app))
      .catch(recordFault)
      .finally(() => (isSearchDue = false));
  }, 0);
}

function nameReader(
  prototype: object | null | undefined,
  firstName: string | undefined,
  key: string,
): () => string {
  return () => (firstName ? `${(prototype && treeNames.get(prototype)) ?? firstName}.${key}` : key);
}

function keyHolding(target: object, method: object): string | undefined {
  for (const holder of prototypeChain(target).slice(0, -1)) {
    const key = ownKeysOf(holder).find((each) => unwrapped(ownDescriptor(holder, each)?.value) === method);
    if (typeof key === 'string') return key;
  }
  return undefined;
}

const methodKeys = new WeakMap<object, string | undefined>();

/** A minifier renames functions but not keys, so the key comes first. A function with no name shows its code. */
export function methodNameOf(app: App, target: object | undefined, method: object): string {
  if (target && !methodKeys.has(method)) methodKeys.set(method, keyHolding(target, method));
  const name =
    (target && methodKeys.get(method)) ?? stringProperty(method, 'name')?.replace(/^(bound )+/, '');
  const code = name ? undefined : clip(sourceOf(method).slice(0, 400).replace(/\s+/g, ' '), 80);
  if (!target) return name || (code ?? '');
  return `${ownerNameOf(app, target)}${name ? `.${name}` : ` ${code}`}`;
}
