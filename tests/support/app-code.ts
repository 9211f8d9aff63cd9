import type { Page } from 'playwright-core';

/** Matches the getter that a compiler emits for `export { default } from`. It only reads a variable. */
const reExport = /^function\(\)\{return \w+\.\w+\}$/;

/** Lists, from V8's coverage, the page's functions that run from now on. */
export async function watchFunctions(page: Page) {
  const protocol = await page.context().newCDPSession(page);
  await protocol.send('Profiler.enable');
  await protocol.send('Profiler.startPreciseCoverage', { callCount: true });
  await protocol.send('Profiler.takePreciseCoverage');
  return {
    /** Returns the functions that ran since the last call and whose `URL name` matches. */
    async ran(wanted: RegExp) {
      const { result } = await protocol.send('Profiler.takePreciseCoverage');
      const names: string[] = [];
      for (const { url, functions } of result) {
        const called = functions.filter(
          ({ ranges, functionName }) => ranges[0].count > 0 && wanted.test(`${url} ${functionName}`),
        );
        const source = called.length > 0 ? await (await fetch(url)).text() : '';
        const texts = called.map(({ ranges: [{ startOffset, endOffset }] }) =>
          source.slice(startOffset, endOffset),
        );
        names.push(...texts.filter((text) => !reExport.test(text)).map((text) => text.slice(0, 200)));
      }
      return names;
    },
    stop: () => protocol.detach(),
  };
}
