import { clip } from '../../../extension/protocol/limits.ts';
import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import {
  dataProperty,
  isObject,
  ownDescriptor,
  ownKeysOf,
  privateProperty,
  prototypesDefining,
} from '../reflect.ts';
import { constantProperty, type PeekResult, type Property, sectionOf } from '../subject.ts';
import { type AddonReader, pathProperty, peekPath, type PeekProperty } from './addon.ts';

/** A change or an error, under its dotted key such as `address.city`. */
type Leaf = [path: string, leaf: object];

const maxDepth = 20;
const targets = new WeakMap<object, object>();

/**
 * A changeset is usually a Proxy, and its tracked fields belong to the object behind it. The Proxy hands every read
 * to that object's `get`, so a stand-in for `get` receives the object.
 */
function targetOf(changeset: object): object {
  let target = targets.get(changeset);
  if (target) return target;
  const [definer] = prototypesDefining(changeset, 'get');
  function returnReceiver(this: object): object {
    return this;
  }
  const read = (): unknown => Reflect.get(changeset, '__changeset__');
  const receiver = definer && tryRead(() => withReplacedProperty(definer, 'get', returnReceiver, read));
  target = isObject(receiver) ? receiver : changeset;
  targets.set(changeset, target);
  return target;
}

/** Changes and errors are kept in nested objects, one level for each part of the key. */
function leavesOf(tree: unknown, isLeaf: (node: object) => boolean, path: string[] = []): Leaf[] {
  if (!isObject(tree) || Array.isArray(tree) || path.length > maxDepth) return [];
  if (path.length > 0 && isLeaf(tree)) return [[path.join('.'), tree]];
  return Object.keys(tree).flatMap((key) => leavesOf(dataProperty(tree, key), isLeaf, [...path, key]));
}

const isChange = (node: object): boolean =>
  ownKeysOf(node).some((key) => typeof key === 'symbol' && key.description === '__value__');

const isError = (node: object): boolean =>
  !!ownDescriptor(node, 'validation') && !!ownDescriptor(node, 'value');

function errorText(error: object): string {
  const validation = dataProperty(error, 'validation');
  const messages = (Array.isArray(validation) ? (validation as unknown[]) : [validation])
    .map((each) => (isObject(each) ? dataProperty(each, 'message') : each))
    .filter((each) => typeof each === 'string');
  return clip(messages.join('; ') || 'is invalid');
}

function noteOfOriginal(original: PeekResult): string | undefined {
  if (!original || isObject(original.value)) return undefined;
  const { value } = original;
  return `was ${typeof value === 'string' ? JSON.stringify(clip(value, 80)) : String(value)}`;
}

interface ChangesetState {
  content: unknown;
  changes: Leaf[];
  errors: Leaf[];
}

function stateOf(app: App, target: object): ChangesetState | undefined {
  const [content, changes, errors] = ['_content', '_changes', '_errors'].map(
    (key) => app.objects.peek(target, key)?.value,
  );
  if (!isObject(changes) || !isObject(errors)) return undefined;
  // The option `changesetKeys` already keeps other keys out of the changes.
  return { content, changes: leavesOf(changes, isChange), errors: leavesOf(errors, isError) };
}

const listOf = (leaves: Leaf[]): string => clip(leaves.map(([path]) => path).join(', '), 200);

export const changesetView: AddonReader = (app, changeset) => {
  if (dataProperty(changeset, '__changeset__') !== '__CHANGESET__') return undefined;
  const target = targetOf(changeset);
  const state = stateOf(app, target);
  if (!state) return undefined;
  const { content, changes, errors } = state;
  const isDirty = changes.length > 0;

  function changeProperty([path, change]: Leaf, peek: PeekProperty): Property {
    const error = errors.find(([each]) => each === path)?.[1];
    const note = noteOfOriginal(isObject(content) ? peekPath(peek, content, path) : undefined);
    return {
      ...constantProperty(path, privateProperty(change, '__value__'), note),
      problem: error && errorText(error),
      write: (value) =>
        app.run(() => (target as { set(key: string, value: unknown): void }).set(path, value)),
    };
  }

  const derived = { isDirty, isValid: errors.length === 0, data: content };
  return {
    label: () => `Changeset (${isDirty ? 'dirty' : 'pristine'}${errors.length > 0 ? ', invalid' : ''})`,
    summary() {
      const changed = isDirty ? `Changed, and not saved yet: ${listOf(changes)}.` : 'Nothing has changed.';
      return errors.length > 0 ? `${changed} Invalid: ${listOf(errors)}.` : changed;
    },
    sections: (peek) => [
      sectionOf(
        'Changes',
        changes.map((change) => changeProperty(change, peek)),
      ),
      sectionOf(
        'Errors',
        errors.map(([path, error]) =>
          constantProperty(`error.${path}.validation`, dataProperty(error, 'validation')),
        ),
      ),
      sectionOf(
        'Changeset',
        Object.entries(derived).map(([key, value]) => {
          // The addon defines each of these in at most two classes, so a third is a subclass of the app's.
          const isOverridden = prototypesDefining(target, key).length > (key === 'data' ? 1 : 2);
          return isOverridden ? pathProperty(app, target, key) : constantProperty(key, value);
        }),
      ),
    ],
    properties: { of: target, folded: true },
  };
};
