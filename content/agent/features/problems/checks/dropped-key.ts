import { compare } from '../../../../ember/requests/comparison.ts';
import type { Definition } from '../../../../ember/resolver/resolver.ts';
import type { Check } from '../check.ts';
import { modelLink, nameOf, recordLink, requestLink, sourceLink } from '../links.ts';
import type { Scene } from '../scene.ts';

/** A request names its serializer as the inspector does: by its global, or else by its container key. */
function serializerNamed(scene: Scene, name: string | undefined): Definition | undefined {
  return name?.includes(':')
    ? scene.resolver.find(name)
    : scene.definitions().find(({ spelling }) => spelling === name);
}

export const droppedKey: Check = {
  name: 'dropped-key',
  severity: 'warning',
  reads: ['requests'],
  *find(scene) {
    const told = new Set<string>();
    for (const request of scene.requests().toReversed()) {
      const { store, state, serializer } = request;
      for (const { type, id, fields = [] } of state === 'fulfilled' ? compare(request).records : []) {
        // A key that no field is spelt like is only more than the app needs.
        for (const { field, sentAs } of fields.filter((each) => each.sentAs && each.fate !== 'unchanged')) {
          const key = `${type}.${field.name}`;
          if (told.has(key) || sentAs === undefined) continue;
          told.add(key);
          const definition = serializerNamed(scene, serializer);
          const shown = definition ? nameOf(definition) : serializer;
          const inUse = shown ? `The serializer in use, \`${shown}\`,` : 'What handled the response';
          const hook = field.kind === 'attribute' ? 'keyForAttribute' : 'keyForRelationship';
          const entry = id === null ? undefined : store?.find(type, id);
          yield {
            key,
            what: `The server's \`${sentAs}\` was dropped, and \`${key}\` stayed empty`,
            why: `${inUse} does not turn \`${sentAs}\` into \`${field.name}\`, and a key that it does not expect is left out.`,
            change: `Give \`${scene.resolver.find(`serializer:${type}`).spelling}\` the setting \`attrs: { ${field.name}: '${sentAs}' }\`, or a \`${hook}\` for every such key.`,
            links: [
              requestLink(scene, request),
              modelLink(type),
              store && entry && recordLink(scene, store, entry),
              definition && sourceLink(scene, definition),
            ],
          };
        }
      }
      yield;
    }
  },
};
