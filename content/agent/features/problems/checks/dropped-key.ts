import { comparePayload } from '../../../../ember/requests/comparison.ts';
import type { Definition } from '../../../../ember/resolver/resolver.ts';
import type { Check } from '../check.ts';
import { modelLink, displayNameOf, recordLink, requestLink, sourceLink } from '../links.ts';
import type { CheckContext } from '../check-context.ts';
import { needsWatchedStore } from '../requirements.ts';

/** A request names its serializer as the inspector does: by its global, or else by its container key. */
function serializerNamed(context: CheckContext, name: string | undefined): Definition | undefined {
  return name?.includes(':')
    ? context.resolver.find(name)
    : context.definitions().find(({ spelling }) => spelling === name);
}

export const droppedKey: Check = {
  name: 'dropped-key',
  title: 'Keys of a response that were dropped',
  readsEvents: true,
  severity: 'warning',
  dependsOn: ['requests'],
  whyUnavailable: needsWatchedStore,
  *find(context) {
    const reportedKeys = new Set<string>();
    for (const request of context.requests().toReversed()) {
      const { store, state, serializer } = request;
      for (const { type, id, fields = [] } of state === 'fulfilled' ? comparePayload(request).records : []) {
        // A key that resembles no field is probably just data that the app does not need, so it is ignored.
        for (const { field, sentAs } of fields.filter((each) => each.sentAs && each.status !== 'unchanged')) {
          const key = `${type}.${field.name}`;
          if (reportedKeys.has(key) || sentAs === undefined) continue;
          reportedKeys.add(key);
          const definition = serializerNamed(context, serializer);
          const serializerName = definition ? displayNameOf(definition) : serializer;
          const sentenceSubject = serializerName
            ? `The serializer in use, \`${serializerName}\`,`
            : 'What handled the response';
          const hook = field.kind === 'attribute' ? 'keyForAttribute' : 'keyForRelationship';
          const entry = id === null ? undefined : store?.find(type, id);
          yield {
            key,
            what: `The server's \`${sentAs}\` was dropped, and \`${key}\` stayed empty`,
            why: `${sentenceSubject} does not turn \`${sentAs}\` into \`${field.name}\`, and a key that it does not expect is left out.`,
            change: `Give \`${context.resolver.find(`serializer:${type}`).spelling}\` the setting \`attrs: { ${field.name}: '${sentAs}' }\`, or a \`${hook}\` for every such key.`,
            links: [
              requestLink(context, request),
              modelLink(type),
              store && entry && recordLink(context, store, entry),
              definition && sourceLink(context, definition),
            ],
          };
        }
      }
      yield;
    }
  },
};
