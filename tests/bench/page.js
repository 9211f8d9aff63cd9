// The work that the benchmark asks of a page, the same on every era. Sizes come from the URL:
// ?components=2000&records=100000&routes=1000&words=10000

const query = new URLSearchParams(location.search);
const sizeOf = (name) => Number(query.get(name) ?? 0);
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Record 10 is `Story 10.`, but the titles of all but the first hundred and the last are in no order. */
function titleOf(id) {
  const shuffled = sizeOf('records') - 101;
  return `Story ${id <= 100 || id > 100 + shuffled ? id : 101 + ((id * 7919) % shuffled)}.`;
}

/** The operations that differ between Ember versions. */
let app;
let loaded = 0;
let changed = 0;

const bench = {
  sizes: {
    components: sizeOf('components'),
    records: sizeOf('records'),
    routes: sizeOf('routes'),
    words: sizeOf('words'),
  },
  firstCounter: undefined,
  connect(actions) {
    app = actions;
  },
  createdRoutes: () => app.instantiated().filter((name) => name.startsWith('route:')).length,

  /** Rendering is separate from the boot, so that a panel can switch to another tab first. */
  async renderComponents() {
    app.render(bench.sizes.components);
    await new Promise(requestAnimationFrame);
    await pause(0);
    return document.querySelectorAll('ul > li').length;
  },

  items: [],

  async renderItems() {
    bench.items = Array.from({ length: bench.sizes.components }, (_, index) => ({
      name: `Item ${index + 1}`,
      price: 3,
      isSold: index % 2 === 0,
    }));
    app.renderItems(bench.items);
    await new Promise(requestAnimationFrame);
    await pause(0);
    return document.querySelectorAll('ul > li').length;
  },

  /** Adds `share` of the size to the store. `views` is in no order. */
  async loadRecords(share) {
    const { records } = bench.sizes;
    for (let left = records * share; left > 0; left -= 5_000) {
      const ids = Array.from({ length: Math.min(5_000, left) }, () => ++loaded);
      app.push(
        ids.map((id) => ({
          id: String(id),
          title: titleOf(id),
          views: (id * 7919) % records,
          published: id % 2 === 0,
        })),
      );
      await pause(0);
    }
  },

  /** Updates come at the pace of quick clicks, far enough apart that either panel shows each one. */
  async update(times) {
    for (let done = 0; done < times; done++) {
      app.increment();
      await new Promise(requestAnimationFrame);
      await pause(300);
    }
  },

  /** Ten updates a second, as from a progress bar or a stream of prices. */
  async updateQuickly(times) {
    for (let done = 0; done < times; done++) {
      app.increment();
      await pause(100);
    }
  },

  /** Returns how long the built-in sort takes to put the records' titles in descending order. */
  timePlainSort() {
    const titles = JSON.parse(
      JSON.stringify(Array.from({ length: loaded }, (_, index) => titleOf(index + 1))),
    );
    const started = performance.now();
    titles.sort((a, b) => (a < b ? 1 : a > b ? -1 : 0));
    return performance.now() - started;
  },

  /** A thousand changes a second, all over the store. The last gives record 1 the views `mark`. */
  async changeRecords(seconds, mark) {
    const started = performance.now();
    let changes = 0;
    while (changes < seconds * 1000) {
      await pause(20);
      const due = Math.min(seconds * 1000, performance.now() - started);
      // Every tenth is among the first rows, so that the grid has something to draw.
      for (; changes < due; changes++, changed++) {
        const id = changed % 10 === 0 ? (changed / 10) % 20 : (changed * 37) % bench.sizes.records;
        app.setViews(String(id + 1), changed);
      }
    }
    app.setViews('1', mark);
    return Date.now();
  },

  registerWords() {
    const words = Array.from({ length: bench.sizes.words }, (_, index) => `word-${index + 1}`);
    for (const word of words) app.register(`word:${word}`, { word });
    app.register('service:all-words', words);
  },

  makePromises(count) {
    for (let made = 1; made <= count; made++) app.resolve({ made }, `Promise ${made}.`);
  },

  /** Ends on `page-9`. */
  async visitPages(count) {
    for (let left = count - 1; left >= 0; left--) await app.visit(`section-1.page-${9 - (left % 9)}`);
  },

  async visitEveryPage() {
    for (let section = 1; section <= bench.sizes.routes / 10; section++)
      for (let page = 1; page <= 9; page++) await app.visit(`section-${section}.page-${page}`);
  },

  async fetchPosts(count) {
    for (let id = 1; id <= count; id++) await app.request(`/posts/${id}`);
  },
};

window.bench = bench;

// On the older Ember, the benchmark uses the tests' shelf app.
if (window.fixture) {
  const { fixture } = window;
  bench.connect({
    // It has rendered them at boot.
    render() {},
    push: (rows) => fixture.push('post', rows),
    setViews: (id, views) => fixture.set(fixture.peek('post', id), 'views', views),
    increment: () => fixture.set(fixture.counter, 'count', fixture.get(fixture.counter, 'count') + 1),
    instantiated: fixture.instantiated,
  });
}
