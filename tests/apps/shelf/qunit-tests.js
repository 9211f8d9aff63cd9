// Each test keeps its app on screen until `finishTest()` is called.
QUnit.config.reorder = false;
QUnit.config.testTimeout = 600_000;

QUnit.module('Shelf', (hooks) => {
  hooks.beforeEach(() => fixture.boot({ rootElement: '#ember-testing', instanceOnly: true }));
  hooks.afterEach(() => fixture.destroy());

  for (const [url, selector] of Object.entries({ '/': '.index', '/posts': '.posts', '/about': '.about' })) {
    QUnit.test(`visiting ${url}`, async (assert) => {
      await fixture.visit(url);
      assert.ok(document.querySelector(`#ember-testing ${selector}`));
      await new Promise((resolve) => (window.finishTest = resolve));
      delete window.finishTest;
    });
  }
});
