// The agent shares the page's world, so a page can make the real agent fail without any test code in the extension.
import { events } from '../../../extension/protocol/events.ts';
import type { Errors } from '../../support/observed.ts';
import type { Page } from '../../support/surface.ts';

/**
 * The agent reads the source of `deferReadiness` when it opens an app. This makes that throw until `repair()`
 * is called.
 */
export const breakOpeningApps = `<script>{
  const { toString } = Function.prototype;
  Function.prototype.toString = function () {
    if (this.name === 'deferReadiness') throw new TypeError('Planted while opening the app');
    return toString.call(this);
  };
  window.repair = () => void (Function.prototype.toString = toString);
}</script>`;

/** Offers the agent a fake app for each message, which throws it once when it is opened. Resolves after the last. */
export function plantFaults(page: Page, messages: string[]) {
  return page.evaluate(`new Promise((done) => {
    const { toString } = Function.prototype;
    const apps = ${JSON.stringify(messages)}.map((message) => ({
      deferReadiness: Object.assign(() => {}, { plantedFault: message }),
      __container__: { _booted: true },
    }));
    Function.prototype.toString = function () {
      if (!this.plantedFault) return toString.call(this);
      apps.shift();
      if (apps.length === 0) {
        Function.prototype.toString = toString;
        done();
      }
      throw new TypeError(this.plantedFault);
    };
    addEventListener('${events.collectNamespaces}', ({ detail }) => detail.push({ NAMESPACES: apps }));
  })`);
}

/** Removes the planted faults from those that would fail the test, and returns them. Any other fault stays. */
export function takePlantedFaults({ faults }: Errors) {
  const all = faults.splice(0);
  faults.push(...all.filter((fault) => !fault.startsWith('Planted')));
  return all.filter((fault) => fault.startsWith('Planted'));
}
