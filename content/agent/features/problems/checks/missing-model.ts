import { dataProperty } from '../../../../ember/reflect.ts';
import { readModel } from '../../../../ember/schema/models.ts';
import { createModelLister, readStores } from '../../../../ember/store/store.ts';
import type { Check } from '../check.ts';
import { modelLink, sourceLink } from '../links.ts';
import { isSimilarName, isPluralOf } from '../similar-names.ts';
import { needsKnownResolver } from '../requirements.ts';

const irregularPluralEnding = /(people|children|men|ves|ices|ses|[ai])$/;

/** Ember Data singularises a relationship's type. Only the app's inflector knows all the rules, so this guesses generously. */
function mayBePlural(type: string, known: string): boolean {
  const stem = type
    .replace(/people$/, 'person')
    .replace(irregularPluralEnding, (ending) => (ending === 'children' ? 'child' : ''));
  return (
    isPluralOf(type, known) || (stem !== type && known.startsWith(stem) && known.length - stem.length <= 3)
  );
}

export const missingModel: Check = {
  name: 'missing-model',
  title: 'Relationships to unknown models',
  severity: 'error',
  dependsOn: ['definitions', 'stores'],
  clearedBy: 'container',
  whyUnavailable: needsKnownResolver,
  *find(context) {
    const { app, resolver } = context;
    const stores = readStores(app);
    const types = createModelLister(app)(stores[0]);
    const exists = (type: string): boolean =>
      types.some((known) => known === type || mayBePlural(type, known)) ||
      resolver.defines(`model:${type}`) ||
      stores.some((store) => store.schema(type) ?? store.modelClass(type));
    for (const type of types) {
      yield;
      const { from, fields } = readModel(app, stores[0], type);
      const definition = resolver.find(`model:${type}`);
      for (const { name, kind, type: related, options } of fields) {
        // A polymorphic relationship may name an abstract type.
        if (kind === 'attribute' || !related || exists(related) || dataProperty(options, 'polymorphic'))
          continue;
        // When a model is read from source, a type that is not a literal defaults to the field's name and may be wrong.
        if (from === 'source' && related.replaceAll('-', '') === name.toLowerCase()) {
          if (!definition.source()?.replace(/\s/g, '').replaceAll('"', "'").includes(`('${related}'`))
            continue;
        }
        const suggestion = types.find((each) => isSimilarName(each, related));
        const wanted =
          from === 'schema'
            ? `a schema for \`${related}\``
            : `\`${resolver.find(`model:${related}`).spelling}\``;
        yield {
          key: `${type}.${name}`,
          what: `The relationship \`${type}.${name}\` is to \`${related}\`, and there is no such model`,
          why: `The store looks for ${wanted} as soon as it needs this relationship, and throws.`,
          change: suggestion
            ? `Relate it to \`${suggestion}\`, if that is what was meant.`
            : `Add ${wanted}, or remove the relationship.`,
          links: [modelLink(type), from === 'schema' ? undefined : sourceLink(context, definition)],
        };
      }
    }
  },
};
