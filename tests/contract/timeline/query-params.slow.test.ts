import { testQueryParams } from './query-params.ts';

for (const name of ['1.13', '2.18']) testQueryParams(name);
