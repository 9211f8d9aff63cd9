import type { Page } from '../../support/surface.ts';

/**
 * Gives the app a store of books that is not Ember Data, and a subclass of Ember's `DataAdapter` for it. `library` has
 * the `books`, makes more with `book(...)`, and counts the adapter's `calls` and its open `watchers`.
 */
export function addOwnStore(page: Page) {
  return page.evaluate(`if (!window.library) {
    const ember = fixture.ember ?? window.Ember;
    const Book = ember.Object.extend();
    const book = (id, title, pages) => Book.create({ id, title, pages, token: 'secret-' + id, isNew: false });
    const books = ember.A([book('1', 'Emma', 474), book('2', 'Ulysses', 730)]);
    const library = (window.library = { book, books, calls: 0, watchers: 0 });
    const columns = ['id', 'title', 'pages', 'token'];
    const counted = (name) =>
      function (...args) {
        const release = ember.DataAdapter.proto()[name].apply(this, args);
        library.watchers++;
        return () => (library.watchers--, release());
      };
    fixture.app.register('model:book', Book);
    fixture.app.register('data-adapter:main', ember.DataAdapter.extend({
      init() {
        library.calls++;
        this._super(...arguments);
      },
      watchModelTypes: counted('watchModelTypes'),
      watchRecords: counted('watchRecords'),
      getModelTypes: () => ember.A([{ klass: Book, name: 'book' }]),
      getFilters: () => [{ name: 'isNew', desc: 'New' }],
      columnsForType: () => columns.map((name) => ({ name, desc: name })),
      getRecords: () => books,
      getRecordColumnValues: (record) => (library.calls++, record.getProperties(columns)),
      getRecordKeywords: (record) => [record.get('pages') > 500 ? 'long' : 'short', record.get('token')],
      getRecordFilterValues: (record) => ({ isNew: record.get('isNew') }),
      // Only Ember up to 3.25 calls this.
      observeRecord(record, onUpdated) {
        const observer = () => onUpdated(this.wrapRecord(record));
        record.addObserver('title', observer);
        return () => record.removeObserver('title', observer);
      },
    }));
    void 0;
  }`);
}
