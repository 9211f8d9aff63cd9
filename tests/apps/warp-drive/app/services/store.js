import { useRecommendedStore } from '@warp-drive/core';
import { JSONAPICache } from '@warp-drive/json-api';
import { counts, derivations, schemas, traits, transformations } from '../schemas';

export default useRecommendedStore({
  cache: JSONAPICache,
  schemas,
  traits,
  transformations,
  derivations,
  // The store calls this when it creates its request manager, which it puts off until the first request.
  handlers() {
    counts.handlers++;
    return [];
  },
});
