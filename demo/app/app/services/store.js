import { JSONAPICache } from '@warp-drive/json-api';
import { useLegacyStore } from '@warp-drive/legacy';
import Model, { restoreDeprecatedModelRequestBehaviors } from '@warp-drive/legacy/model';

// From WarpDrive 5.7, a record's save(), reload() and destroyRecord() are opt-in.
restoreDeprecatedModelRequestBehaviors(Model);

export default useLegacyStore({ linksMode: false, legacyRequests: true, cache: JSONAPICache });
