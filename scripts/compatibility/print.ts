import { builds } from '../../tests/apps/builds.ts';
import { runScript } from '../run-script.ts';
import { readResults } from './results.ts';
import { compatibilityTable } from './table.ts';

await runScript(() => {
  const results = readResults();
  if (results.length === 0)
    throw new Error('Nothing is measured yet. Run "npm test" and "npm run test:matrix" first.');
  console.log(compatibilityTable(results, builds));
});
