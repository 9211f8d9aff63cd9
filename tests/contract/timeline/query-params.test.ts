import { testQueryParams } from './query-params.ts';

for (const name of ['3.28', 'vite-7.4-prod']) testQueryParams(name);
