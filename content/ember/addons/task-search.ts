// Finds the tasks that existed before the panel opened, in the properties of the app's objects. It creates none.
import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { frameworkBaseOf, frameworkNameOf, isFrameworkKey } from '../objects/framework.ts';
import { dataProperty, isObject, ownDescriptor, ownKeysOf, prototypeChain } from '../reflect.ts';
import { startedEngines } from '../registry/started-engines.ts';
import { GlimmerReader } from '../render/glimmer/reader.ts';
import { readRenderTree } from '../render/index.ts';
import { visitRenderedInstances } from '../render/rendered-instances.ts';
import { isTask } from './tasks.ts';

const limits = {
  /** How many properties lie between a component or service and the owner of a task. */
  depth: 2,
  /** How many items of one array, Set or Map are looked at. */
  items: 500,
  /** A property is no longer read after it has led nowhere on this many instances of its class. */
  misses: 200,
  /** How many instances of a class are asked for their own keys. */
  samples: 10,
};

const skippedBases = /^(Application|ApplicationInstance|Router|Transition|Store)$/;
const skippedKeys =
  /^(args|attrs|parentView|childViews|renderer|_renderer|_target|_router|_topLevelViewTemplate)$/;

/** What is known of the instances of one class. */
interface ClassPlan {
  role: 'task' | 'list' | 'holder' | 'none';
  /** The keys that are still worth reading, each with its number of misses. */
  keys: Map<string, number>;
  sampled: number;
}

function roleOf(object: object, prototype: object): ClassPlan['role'] {
  if (prototype === Object.prototype) return 'none';
  const chain = prototypeChain(prototype);
  if (chain.some((each) => [Array.prototype, Set.prototype, Map.prototype].includes(each as never)))
    return 'list';
  if (chain.some((each) => each === EventTarget.prototype || each === Function.prototype)) return 'none';
  if (ArrayBuffer.isView(object) || skippedBases.test(frameworkBaseOf(object) ?? '')) return 'none';
  return isTask(object) ? 'task' : 'holder';
}

const isAppKey = (key: string | symbol): key is string =>
  !isFrameworkKey(key) && !skippedKeys.test(String(key));

/** Lists the accessors of the app's own classes: decorated tasks, computed properties and tracked fields. */
function accessorKeys(prototype: object): string[] {
  const chain = prototypeChain(prototype);
  const firstOfEmber = chain.findIndex((each) => each === Object.prototype || frameworkNameOf(each));
  return chain
    .slice(0, firstOfEmber)
    .flatMap((each) =>
      ownKeysOf(each).filter((key): key is string => isAppKey(key) && !!ownDescriptor(each, key)?.get),
    );
}

function itemsOf(list: object): unknown[] {
  const items: unknown[] = [];
  // A Proxy or a tracked collection is refused by these methods.
  const values =
    tryRead(() => Set.prototype.values.call(list)) ?? tryRead(() => Map.prototype.values.call(list));
  for (const item of values ?? []) if (items.push(item) === limits.items) break;
  return items;
}

function arrayItemsOf(list: object): unknown[] {
  const length = Math.min(limits.items, Number(dataProperty(list, 'length')) || 0);
  return Array.from({ length }, (_, index) => ownDescriptor(list, index)?.value as unknown);
}

/** Reports each task of a service, route, controller, component or modifier, or of an object that one of them holds. */
export function* searchTasks(app: App, onTask: (task: object) => void): Generator<void, void, void> {
  // The versions of the addon that can be read need an Ember that renders with Glimmer.
  if (!(readRenderTree(app) instanceof GlimmerReader)) return;
  const plans = new Map<object, ClassPlan>();
  const seen = new WeakSet<object>();
  const queue: [object: object, plan: ClassPlan, depth: number][] = [];

  /** Returns whether the value is a task, or an object that was not seen before and may hold one. */
  function enqueue(value: unknown, depth: number): boolean {
    const prototype = isObject(value) && !seen.has(value) && tryRead(() => Reflect.getPrototypeOf(value));
    if (!prototype) return false;
    let plan = plans.get(prototype);
    if (!plan) {
      const role = roleOf(value, prototype);
      const keys = role === 'holder' ? accessorKeys(prototype) : [];
      plans.set(prototype, (plan = { role, keys: new Map(keys.map((key) => [key, 0])), sampled: 0 }));
    }
    if (plan.role === 'task') onTask(value);
    else if (plan.role === 'none' || depth > limits.depth) return false;
    else if (plan.sampled < limits.samples || plan.keys.size > 0) queue.push([value, plan, depth]);
    seen.add(value);
    return true;
  }

  function readProperties(object: object, plan: ClassPlan, depth: number): void {
    if (plan.sampled++ < limits.samples)
      for (const key of ownKeysOf(object).slice(0, limits.items))
        if (isAppKey(key) && !plan.keys.has(key)) plan.keys.set(key, 0);
    for (const [key, misses] of plan.keys) {
      const own = ownDescriptor(object, key);
      const peeked = own && 'value' in own ? own : app.objects.peek(object, key);
      // A task that was never read has no value yet, and says nothing about the other instances.
      if (!peeked) continue;
      if (enqueue(peeked.value, depth + 1)) plan.keys.set(key, 0);
      else if (misses < limits.misses) plan.keys.set(key, misses + 1);
      else plan.keys.delete(key);
    }
  }

  function* readQueue(): Generator<void, void, void> {
    // The loop also reaches the entries that it adds, so an object is always met at its least depth.
    for (const [object, plan, depth] of queue) {
      if (plan.role === 'holder') readProperties(object, plan, depth);
      else
        for (const item of tryRead(() => Array.isArray(object)) ? arrayItemsOf(object) : itemsOf(object))
          enqueue(item, depth);
      yield;
    }
  }

  for (const { container } of [app, ...startedEngines(app).map(({ engineApp }) => engineApp)])
    for (const [fullName, instance] of container.instances())
      if (!/^(-|renderer:|template|event_dispatcher:|service:-)/.test(fullName)) enqueue(instance, 0);
  yield* visitRenderedInstances(app, (instance) => void enqueue(instance, 0));
  yield* readQueue();
}
