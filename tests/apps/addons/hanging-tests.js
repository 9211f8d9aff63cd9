// QUnit tests on the real `@ember/test-helpers`. Each starts something that does not end until `window.release()`.
import { begin, cancel, end, later } from '@ember/runloop';
import { registerWaiter, unregisterWaiter } from '@ember/test';
import {
  click,
  isSettled,
  setApplication,
  settled,
  setupApplicationContext,
  setupContext,
  teardownContext,
  visit,
} from '@ember/test-helpers';
import { buildWaiter } from '@ember/test-waiters';
import App from 'launchpad/app';

const { QUnit, fixture } = window;

// The app's module has created an application, which must not boot.
fixture.app.deferReadiness();
setApplication(App.create({ name: 'launchpad', rootElement: '#ember-testing', autoboot: false }));
window.isSettled = isSettled;
QUnit.config.testTimeout = 600_000;

function holdProjects(owner) {
  let release;
  owner.lookup('route:projects').model = () => new Promise((resolve) => (release = resolve));
  owner.lookup('router:main').transitionTo('/projects');
  return () => release([]);
}

/** Each returns the function that ends what it started. */
const starters = {
  'a timer'() {
    const timer = later(function reminder() {}, 600_000);
    return () => cancel(timer);
  },
  'a waiter'() {
    const waiter = buildWaiter('launchpad:export');
    const token = waiter.beginAsync({}, 'report.pdf');
    return () => waiter.endAsync(token);
  },
  'a transition': holdProjects,
  'a stuck task'() {
    const { save } = fixture.components.deployPanel;
    save.perform('staging');
    return () => save.cancelAll();
  },
  'an open run loop'() {
    begin();
    return end;
  },
  'an older waiter'() {
    const isUploaded = () => document.title === 'Uploaded';
    registerWaiter(isUploaded);
    return () => unregisterWaiter(isUploaded);
  },
};

QUnit.module('Hanging', (hooks) => {
  hooks.beforeEach(async function () {
    await setupContext(this);
    await setupApplicationContext(this);
    this.owner.lookup('router:main').location = 'none';
  });
  hooks.afterEach(function () {
    return teardownContext(this);
  });

  async function hangOn(start, owner, assert) {
    window.release = start(owner);
    await settled();
    assert.true(isSettled());
    await new Promise((resolve) => (window.finishTest = resolve));
  }

  for (const [name, start] of Object.entries(starters)) {
    QUnit.test(name, async function (assert) {
      await visit('/');
      await hangOn(start, this.owner, assert);
    });
  }

  // Without the helpers' own `visit`, `settled()` does not follow the router.
  QUnit.test('no visit', async function (assert) {
    await this.owner.visit('/');
    await hangOn(holdProjects, this.owner, assert);
  });

  QUnit.test('a click that never settles', async (assert) => {
    await visit('/never-settles');
    await click('.never-settles button');
    assert.step('This is never reached.');
  });
});
