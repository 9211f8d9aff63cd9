import { setTimeout as sleep } from 'node:timers/promises';
import * as ivya from 'ivya';
import { waitTimeoutMs } from '../run-settings.ts';
import type { ClickOptions, Filter, Finder, Locator, Surface, Waiting } from '../surface.ts';
import type { FirefoxInput } from './input.ts';
import type { RemoteDocument } from './remote-document.ts';

const json = JSON.stringify;
const selectors = new WeakMap<Locator, string>();
const nested = (locator: Locator) => json(selectors.get(locator));

function filterSelectors({ hasText, hasNotText, has, hasNot }: Filter = {}) {
  const escaped = (text: string | RegExp) =>
    ivya.getByTextSelector(text, { exact: false }).replace('internal:text=', '');
  return [
    hasText && `internal:has-text=${escaped(hasText)}`,
    hasNotText && `internal:has-not-text=${escaped(hasNotText)}`,
    has && `internal:has=${nested(has)}`,
    hasNot && `internal:has-not=${nested(hasNot)}`,
  ].filter(Boolean) as string[];
}

function createFinder(narrow: (...parts: string[]) => Locator): Finder {
  return {
    getByRole: (role, options) => narrow(ivya.getByRoleSelector(role, { exact: false, ...options })),
    getByText: (text, options) => narrow(ivya.getByTextSelector(text, { exact: false, ...options })),
    getByLabel: (text, options) => narrow(ivya.getByLabelSelector(text, { exact: false, ...options })),
    getByPlaceholder: (text, options) =>
      narrow(ivya.getByPlaceholderSelector(text, { exact: false, ...options })),
    getByTitle: (text, options) => narrow(ivya.getByTitleSelector(text, { exact: false, ...options })),
    locator: (selector, filter) => narrow(selector, ...filterSelectors(filter)),
  };
}

function createLocator(document: RemoteDocument, input: FirefoxInput, selector: string): Locator {
  const narrow = (...parts: string[]) => createLocator(document, input, [selector, ...parts].join(' >> '));
  const one = `probe.one(${json(selector)})`;
  const all = `probe.all(${json(selector)})`;

  /** Evaluates until the probe stops saying "Not yet". */
  async function eventually<T>(expression: string, { timeout = waitTimeoutMs }: Waiting = {}): Promise<T> {
    const deadline = Date.now() + timeout;
    for (;;) {
      try {
        return await document.evaluate<T>(expression);
      } catch (cause) {
        const { message } = cause as Error;
        if (!message.startsWith('Not yet: ') || Date.now() > deadline) {
          throw new Error(`${ivya.asLocator('javascript', selector)}: ${message}`, { cause });
        }
      }
      await sleep(25);
    }
  }

  const target = (options: ClickOptions, mustBeEnabled: boolean) =>
    eventually<{ x: number; y: number }>(`probe.target(${one}, ${json(options)}, ${mustBeEnabled})`, options);

  async function setChecked(checked: boolean) {
    if ((await locator.isChecked()) !== checked) await locator.click();
  }

  const locator: Locator = {
    ...createFinder(narrow),
    filter: (filter) => narrow(...filterSelectors(filter)),
    and: (other) => narrow(`internal:and=${nested(other)}`),
    or: (other) => narrow(`internal:or=${nested(other)}`),
    first: () => locator.nth(0),
    last: () => locator.nth(-1),
    nth: (index) => narrow(`nth=${index}`),
    all: async () => Array.from({ length: await locator.count() }, (_, index) => locator.nth(index)),
    click: async (options = {}) => input.clickAt(await target(options, true), options, 1),
    dblclick: async (options = {}) => input.clickAt(await target(options, true), options, 2),
    async hover(options = {}) {
      const { x, y } = await target(options, false);
      await input.mouse.move(x, y);
    },
    async focus() {
      await document.activate();
      await eventually(`${one}.focus()`);
    },
    async fill(value) {
      await document.activate();
      await eventually(`probe.fill(${one}, ${json(value)})`);
    },
    async press(key) {
      await locator.focus();
      await input.keyboard.press(key);
    },
    check: () => setChecked(true),
    uncheck: () => setChecked(false),
    selectOption: (option) => eventually(`probe.selectOption(${one}, ${json(option)})`),
    scrollIntoViewIfNeeded: () => eventually(`${one}.scrollIntoView({ block: 'nearest' })`),
    innerText: (options) => eventually(`${one}.innerText`, options),
    allInnerTexts: () => eventually(`${all}.map((element) => element.innerText)`),
    textContent: (options) => eventually(`${one}.textContent`, options),
    allTextContents: () => eventually(`${all}.map((element) => element.textContent)`),
    inputValue: () => eventually(`probe.inputValue(${one})`),
    count: () => eventually(`${all}.length`),
    getAttribute: (name) => eventually(`${one}.getAttribute(${json(name)})`),
    isVisible: () => eventually(`probe.isVisible(probe.atMostOne(${json(selector)}))`),
    isChecked: () => eventually(`probe.isChecked(${one})`),
    isDisabled: () => eventually(`probe.isDisabled(${one})`),
    boundingBox: () => eventually(`probe.box(${one})`),
    waitFor: ({ state = 'visible', ...options } = {}) =>
      eventually(`probe.expectState(${json(selector)}, '${state}')`, options),
    evaluate: (run, argument) => eventually(`(${String(run)})(${one}, ${json(argument)})`),
    evaluateAll: (run, argument) => eventually(`(${String(run)})(${all}, ${json(argument)})`),
  };
  selectors.set(locator, selector);
  return locator;
}

export function createSurface(document: RemoteDocument, input: FirefoxInput): Surface {
  return {
    ...createFinder((...parts) => createLocator(document, input, parts.join(' >> '))),
    evaluate: (run, argument) =>
      document.evaluate(typeof run === 'string' ? run : `(${String(run)})(${json(argument)})`),
  };
}
