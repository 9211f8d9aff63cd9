import { dataProperty } from '../../../../ember/reflect.ts';
import { isHash } from '../../../../ember/bounded-copy.ts';
import type { StoreRequest } from '../../../../ember/requests/request.ts';
import type { FieldError } from '../../../../ember/store/reader.ts';
import { parseJsonApiError } from '../../../../ember/store/record-errors.ts';
import type { Check } from '../check.ts';
import { recordLink, requestLink } from '../links.ts';
import { formatHttpRequest } from '../format.ts';
import { needsWatchedStore } from '../requirements.ts';

/** Some adapters put no errors on the record, so this reads them from the response: a JSON:API list, or messages by field. */
function errorsInResponse({ payload }: StoreRequest): FieldError[] {
  const errors = isHash(payload?.copy) ? payload.copy['errors'] : undefined;
  if (Array.isArray(errors)) return errors.map(parseJsonApiError);
  return Object.keys(isHash(errors) ? errors : {}).flatMap((field) =>
    [dataProperty(errors, field)]
      .flat()
      .flatMap((message) => (typeof message === 'string' ? { field, message } : [])),
  );
}

export const invalidRecord: Check = {
  name: 'invalid-record',
  title: 'Saves that the server refused',
  readsEvents: true,
  severity: 'warning',
  dependsOn: ['requests'],
  clearedBy: 'anything',
  whyUnavailable: needsWatchedStore,
  *find(context) {
    const lastSaves = new Map(context.requests().map((request) => [request.saving?.deref(), request]));
    for (const [entry, request] of lastSaves) {
      const { store, status, state } = request;
      if (!entry || !store || status !== 422 || state !== 'rejected' || !store.isLoaded(entry)) continue;
      if (request.onPurpose === 'failed') continue;
      const states = store.states(entry);
      if (states.length === 0 || states.includes('saving')) continue;
      const recordErrors = store.errors(entry);
      const messages = (recordErrors.length > 0 ? recordErrors : errorsInResponse(request)).map(
        ({ field, message }) => `\`${field}\`: ${message}`,
      );
      const record = recordLink(context, store, entry);
      const isInvalid = states.includes('invalid');
      yield {
        key: record.key ?? record.label,
        what: `\`${record.label}\` ${isInvalid ? 'is invalid' : 'was not saved'}. ${messages.join('; ') || 'The server gave no message'}`,
        why: `The server answered \`${formatHttpRequest(request) ?? 'its save'}\` with 422, so the record keeps its unsaved changes.`,
        change: isInvalid
          ? "Show the record's `errors` to the user, and save again once they are corrected."
          : "Save again once it is corrected. If the messages never reached the record's `errors`, have the adapter reject with an `InvalidError`.",
        links: [record, requestLink(context, request)],
      };
    }
  },
};
