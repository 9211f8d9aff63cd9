import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { builds } from '../../tests/apps/builds.ts';
import { runScript } from '../run-script.ts';
import { readResults } from './results.ts';
import { compatibilityTable, replaceTable } from './table.ts';

const page = resolve(import.meta.dirname, '../../docs/manual/compatibility.md');

await runScript(() => {
  const results = readResults();
  if (results.length === 0)
    throw new Error('Nothing is measured yet. Run "npm test" and "npm run test:matrix" first.');
  writeFileSync(page, replaceTable(readFileSync(page, 'utf8'), compatibilityTable(results, builds)));
  console.log(`Wrote ${results.length} results into docs/compatibility.md.`);
});
