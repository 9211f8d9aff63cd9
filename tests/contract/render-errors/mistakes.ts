// Scripts that make the shelf's own components fail. With `hasMistake` false, each does the nearest harmless thing.

const counterIn = `(counter) => Object.defineProperty(fixture, 'counter', { value: counter, writable: true, configurable: true })`;

/** Runs `code` in the constructor of the next `x-counter`, which announces itself through `fixture.counter`. */
export const inNextCounter = (code: string) =>
  `void Object.defineProperty(fixture, 'counter', {
    configurable: true,
    set(counter) {
      if (!counter) return;
      (${counterIn})(counter);
      ${code};
    },
  })`;

/** Ember starts a run loop of its own for this, as it does for a native event handler. */
const withoutRunLoop = (code: string) => `void setTimeout(() => { ${code} })`;

/** The third item's text comes from the counter's getter `broken`, which throws. */
export const thirdItem = (hasMistake: boolean) =>
  withoutRunLoop(`
    const counter = fixture.counter;
    const item = { toString: () => counter.${hasMistake ? 'broken' : 'label'} };
    fixture.lookup('controller:index').set('items', [1, 2, item]);`);

/** The counter's computed property `sinceDay` throws when it is rendered again. */
export const staleDate = (hasMistake: boolean) =>
  `{ toJSON() { ${hasMistake ? `throw new Error('No date')` : `return '2021-01-01'`}; } }`;

export const badUpdate = (hasMistake: boolean) =>
  `void setTimeout(() => fixture.set(fixture.counter, 'since', ${staleDate(hasMistake)}))`;

export const badFirstRender = inNextCounter(`counter.since = ${staleDate(true)}`);

export const badConstructor = inNextCounter(`throw new Error('No counter')`);

/** The counter's `sinceDay` writes the user's name, which the application's template has just rendered. */
export const backtrack = (hasMistake: boolean) =>
  `void setTimeout(() => fixture.run(() => {
    const session = fixture.lookup('service:session');
    session.userName = 'Grace';
    fixture.counter.since = { toJSON: () => (session.${hasMistake ? 'userName' : 'unrendered'} = 'Written') };
  }))`;

const sideNote = `Object.values(fixture.lookup('-view-registry:main')).find((view) => view.tagName === 'aside')`;

/** After each render the side note and the counter change each other, without end or until the count is 50. */
export const loop = (hasMistake: boolean) =>
  withoutRunLoop(`
    const { counter } = fixture;
    const note = ${sideNote};
    note.didRender = () => {
      if (${!hasMistake} && counter.count >= 50) return;
      if (counter.set) counter.set('count', note.text + 1);
      else counter.count = note.text + 1;
      note.set('text', counter.count + 1);
    };
    fixture.set(note, 'text', 0);`);

export const badHook = withoutRunLoop(`
  const note = ${sideNote};
  note.didUpdate = () => {
    delete note.didUpdate;
    throw new Error('No note');
  };
  fixture.set(note, 'text', 'Changed');`);

export const bootLater = `void setTimeout(() => fixture.boot())`;

/** A Vite build exports no `setOnerror`, so this finds the run loop's options by a key that each run loop reads. */
export const setOnerror = `{
  let options;
  Object.defineProperty(Object.prototype, 'routerTransitions', { configurable: true, get() { if (this.onErrorTarget) options = this; }, set(value) { Object.defineProperty(this, 'routerTransitions', { value }); } });
  fixture.run(() => {});
  delete Object.prototype.routerTransitions;
  window.handled = [];
  void Object.defineProperty(options.onErrorTarget, 'onerror', { value: (error) => handled.push(error.message) });
}`;
