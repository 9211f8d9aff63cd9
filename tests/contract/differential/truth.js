// Runs in the page. It reads each value as the app's own code would, and says how the agent's statement differs.
window.truth = (() => {
  /** The live object behind each handle. */
  const objects = new Map();
  const sent = [];
  const unknown = Symbol('no ordinary read gives this');
  const { log } = console;
  console.log = (...args) => (args[0] === '$E =' ? sent.push(args[1]) : log(...args));

  const isObject = (value) => Object(value) === value;
  const has = (object, key) => isObject(object) && key in object;
  const hasMethod = (object, key) => has(object, key) && typeof object[key] === 'function';
  const isEmberObject = (object) => hasMethod(object, 'notifyPropertyChange') && hasMethod(object, 'get');
  const read = (object, key) => (isEmberObject(object) && !key.includes('.') ? object.get(key) : object[key]);
  const readFirst = (object, ...keys) =>
    read(
      object,
      keys.find((key) => key in object),
    );
  const itemAt = (list, index) =>
    !Array.isArray(list) && hasMethod(list, 'objectAt') ? list.objectAt(index) : list[index];
  const storeOf = (container) => container.lookup('service:store') ?? container.lookup('store:main');
  const isPromiseProxy = (value) => hasMethod(value, 'then') && has(value, 'content');
  const contentOf = (value) => (isPromiseProxy(value) ? (read(value, 'content') ?? null) : value);
  const idsOf = (list) =>
    Array.from({ length: read(list, 'length') }, (_, index) => read(itemAt(list, index), 'id'));
  const clip = (text) => (text.length > 160 ? `${text.slice(0, 159)}…` : text);

  /** A relationship is compared by the ids of its records. */
  class Ids {
    ids;
    constructor(ids) {
      this.ids = ids.map((id) => String(id ?? '(new)'));
    }
  }

  /** Each reader takes the holder and a name. */
  const readers = {
    property(holder, name) {
      const object = contentOf(holder);
      // An addon's reader names a row by its path, such as `lastSuccessful.value`.
      if (/^[\w$]+(\.[\w$]+)+$/.test(name) && !has(object, name))
        return name.split('.').reduce((each, key) => (isObject(each) ? read(each, key) : undefined), object);
      if (!name.startsWith('Symbol('))
        return read(name in holder && holder.content === undefined ? holder : object, name);
      const symbols = Object.getOwnPropertySymbols(holder).filter((each) => String(each) === name);
      return symbols.length === 1 ? holder[symbols[0]] : unknown;
    },
    size: (holder) => (has(holder, 'size') ? holder.size : read(contentOf(holder), 'length')),
    item: (holder, index) => itemAt(contentOf(holder), Number(index)),
    entry(holder, index) {
      const [key, value] = [...holder.entries()][index];
      return isObject(key) && key !== value ? unknown : value;
    },
    instance: (holder, name) => holder.lookup(name),
    argument(holder, name) {
      const key = name.replace(/^@/, '');
      if (!has(holder, 'args') && key in (holder.attrs ?? {})) {
        const cell = holder.attrs[key];
        return hasMethod(cell, 'update') && has(cell, 'value') ? cell.value : cell;
      }
      // Ember's own components, such as LinkTo, read their arguments through a method.
      if (has(holder, 'args')) return hasMethod(holder, 'named') ? holder.named(key) : holder.args[key];
      return has(holder, key) ? read(holder, key) : unknown;
    },
    relationship(holder, name) {
      const record = contentOf(holder);
      const kind = record.constructor.metaForProperty?.(name)?.kind ?? record.relationshipFor?.(name)?.kind;
      // A reference knows the members without fetching them.
      if (kind && hasMethod(record.store, 'getReference'))
        return new Ids(
          kind === 'hasMany' ? record.hasMany(name).ids() : [record.belongsTo(name).id() ?? []].flat(),
        );
      // A schema record can read its `belongsTo` fields only in a store with legacy support.
      if (has(record, '$type') && !has(record, 'isNew')) return unknown;
      const value = read(record, name);
      if (hasMethod(value, 'then') && !read(value, 'isFulfilled') && !read(value, 'isLoaded')) return unknown;
      const content = contentOf(value);
      return new Ids(has(content, 'length') ? idsOf(content) : content ? [read(content, 'id')] : []);
    },
    member(holder, path) {
      const [name, key] = path.split('.');
      const { ids } = readers.relationship(holder, name);
      if (!ids) return unknown;
      return key === 'length' ? ids.length : new Ids(ids.slice(Number(key), Number(key) + 1));
    },
    url: (container) => {
      const router = container.lookup('router:main');
      return read(router, 'currentURL') ?? (read(router, 'url') || '/');
    },
    routeModel: (container, name) => container.lookup(`route:${name}`)?.currentModel,
    recordCount(container, type) {
      const store = storeOf(container);
      const all = store.peekAll ? store.peekAll(type) : store.all(container.lookupFactory(`model:${type}`));
      const records = Array.from({ length: read(all, 'length') }, (_, index) => itemAt(all, index));
      // Some versions list a record that is still loading, and leave out one whose deletion is not saved yet.
      const deleted = window.deletedRecords?.[type] ?? [];
      return new Set([
        ...records.filter((each) => !has(each, 'isLoaded') || read(each, 'isLoaded')),
        ...deleted,
      ]).size;
    },
    recordStates(record) {
      if (!has(record, 'isNew')) return unknown;
      const [isNew, isDeleted, isSaving] = ['isNew', 'isDeleted', 'isSaving'].map((key) => read(record, key));
      // Some versions do not count the changes that are being saved as dirty.
      const isModified =
        readFirst(record, 'hasDirtyAttributes', 'isDirty') ||
        Object.keys(record.changedAttributes?.() ?? {}).length > 0;
      const change = isNew ? 'new' : isDeleted ? 'deleted' : isModified && 'modified';
      return [change, isSaving ? 'saving' : !read(record, 'isValid') && 'invalid'].filter(Boolean).join();
    },
  };

  function describe(value) {
    if (value instanceof Ids) return `the records [${value.ids.join(', ')}]`;
    if (!isObject(value))
      return `${value === null ? 'null' : typeof value} ${clip(Object.is(value, -0) ? '-0' : String(value))}`;
    return `${Object.prototype.toString.call(value)} {${Object.keys(value).slice(0, 5).join(', ')}}`;
  }

  /** The size that a preview such as `(3) [1, 2, 3]` or `Map(2)` states. */
  function statedSize({ type, text }) {
    if (type === 'array') return text === '[]' ? 0 : Number(/^(?:\w+ ?)?\((\d+)\)/.exec(text)?.[1]);
    return type === 'collection' ? Number(/\((\d+)\)/.exec(text)?.[1]) : NaN;
  }

  function matchesIds(stated, { ids }) {
    if (stated.type === 'null') return ids.length === 0;
    if (stated.type === 'record') return ids.length === 1 && stated.text.endsWith(` ${ids[0]}`);
    // A relationship of which the store has only a link shows that link.
    return (
      !stated.text.startsWith('(') ||
      (statedSize(stated) === ids.length && ids.slice(0, 3).every((id) => stated.text.includes(` ${id}`)))
    );
  }

  /** A getter may build an equal array or plain object on each read, and a schema record wraps them in Proxies. */
  function areEqual(left, right, depth = 0) {
    if (Object.is(left, right)) return true;
    if (!isObject(left) || !isObject(right) || (isEmberObject(left) && !Array.isArray(left))) return false;
    if (depth > 3 || typeof left === 'function') return true;
    const entriesOf = (each) => (Symbol.iterator in each ? [...each].entries() : Object.entries(each));
    const [ours, theirs] = [new Map(entriesOf(left)), new Map(entriesOf(right))];
    return (
      ours.size === theirs.size &&
      [...ours].every(([key, item]) => areEqual(item, theirs.get(key), depth + 1))
    );
  }

  function matches(stated, value, isStable) {
    if (value instanceof Ids) return matchesIds(stated, value);
    if (stated.type === 'unreadable') return isObject(value);
    if (stated.type === 'date')
      return hasMethod(value, 'toJSON') && (!isStable || stated.text === (value.toJSON() ?? 'Invalid Date'));
    if (stated.id === undefined) {
      const expected = describe(value);
      return isStable ? expected === `${stated.type} ${stated.text}` : expected.startsWith(`${stated.type} `);
    }
    if (stated.type === 'function') return typeof value === 'function';
    if (!isObject(value)) return false;
    const size = statedSize(stated);
    if (!Number.isNaN(size) && size !== readers.size(value)) return false;
    if (!isStable) return true;
    return !objects.has(stated.id) || areEqual(contentOf(objects.get(stated.id)), contentOf(value));
  }

  /** Returns true if the statement holds, false if nothing can check it, and otherwise the difference. */
  function check({ path, holder, reader, name, value: stated }, wasEvaluated) {
    if (!objects.has(holder)) return false;
    const readTruth = () => readers[reader](objects.get(holder), name);
    const says = `${path}: the agent says ${stated.type} ${stated.text}`;
    let value;
    try {
      value = readTruth();
    } catch (error) {
      return stated.type === 'unreadable' || `${says}, but reading it throws ${String(error)}`;
    }
    if (value === unknown) return false;
    if (stated.type === 'lazy') return `${says} even after it was evaluated`;
    // A getter may give a new object or the present time on each read.
    const isStable = !wasEvaluated || Object.is(value, readTruth());
    return matches(stated, value, isStable) || `${says}, but the app reads ${describe(value)}`;
  }

  return {
    /** Pairs the handles that were sent to the console with the objects that arrived there. */
    receive: (ids) => ids.forEach((id) => objects.set(id, sent.shift())),
    check(statements, wasEvaluated) {
      const checkAll = () => statements.map((statement) => check(statement, wasEvaluated));
      return window.Ember?.run ? window.Ember.run(checkAll) : checkAll();
    },
    stop: () => void (console.log = log),
  };
})();
