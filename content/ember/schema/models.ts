import type { App } from '../app.ts';
import { amdEntries } from '../modules.ts';
import {
  hasMethod,
  isObject,
  firstArrayProperty,
  sourceOf,
  dataProperty,
  objectProperty,
} from '../reflect.ts';
import { amdTable } from '../resolver/module-tables.ts';
import { dasherize } from '../resolver/naming.ts';
import { importedName, parentImportIn } from '../source/parent-module.ts';
import { readResolver } from '../resolver/resolver.ts';
import { classFields } from '../store/fields.ts';
import type { Field } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { fieldsInSource } from '../source/fields-in-source.ts';

export interface Model {
  from: 'class' | 'schema' | 'source' | 'records';
  fields: Field[];
  /** The class, or the schema as it was registered. */
  definition?: object;
  spelling?: string;
}

const maxInheritanceDepth = 10;

const parsedModules = new WeakMap<object, { fields: Field[]; parent: unknown }>();

/**
 * Reads a module's fields, including those inherited from another of the app's models. Fields from mixins are
 * missed.
 */
function moduleFields(app: App, module: string, depth = 0): Field[] {
  const entries = amdEntries() ?? {};
  const evaluated = amdTable(entries).value(module);
  if (isObject(evaluated)) return hasMethod(evaluated, 'eachRelationship') ? classFields(app, evaluated) : [];
  const entry = objectProperty(entries, module);
  if (!entry || depth > maxInheritanceDepth) return [];
  let parsed = parsedModules.get(entry);
  if (!parsed) {
    const source = sourceOf(dataProperty(entry, 'callback'));
    parsed = {
      fields: fieldsInSource(source),
      parent: firstArrayProperty(entry, 'deps')[parentImportIn(source) ?? -1],
    };
    parsedModules.set(entry, parsed);
  }
  const { fields, parent } = parsed;
  if (typeof parent !== 'string' || /^@?(ember|warp-drive)(-data)?(\/|$)/.test(parent)) return fields;
  const inherited = moduleFields(app, importedName(module, parent), depth + 1);
  return [...inherited.filter((each) => !fields.some((own) => own.name === each.name)), ...fields];
}

function declaredModel(app: App, store: Store | undefined, type: string): Model {
  const schema = store?.schema(type);
  if (store && schema) return { from: 'schema', fields: store.fields(type), definition: schema.original };
  const { spelling, module, value } = readResolver(app).find(`model:${type}`);
  const definition = store?.modelClass(type) ?? value();
  if (isObject(definition))
    return { from: 'class', fields: classFields(app, definition), definition, spelling };
  if (module !== undefined) return { from: 'source', fields: moduleFields(app, module), spelling };
  return { from: 'records', fields: store?.fields(type) ?? [] };
}

/**
 * Ember Data singularises a has-many's type. The inflector is app code and must not run, so the usual endings are
 * tried.
 */
const singularEndings: [RegExp, string][] = [
  [/$/, ''],
  [/s$/, ''],
  [/es$/, ''],
  [/ies$/, 'y'],
  [/ves$/, 'f'],
  [/people$/, 'person'],
  [/children$/, 'child'],
  [/men$/, 'man'],
];

function withSingularType(app: App, store: Store | undefined, field: Field): Field {
  if (field.kind !== 'hasMany') return field;
  const declared = field.type ?? dasherize(field.name);
  const type = singularEndings
    .map(([ending, singular]) => declared.replace(ending, singular))
    .find((name) => store?.schema(name) ?? readResolver(app).defines(`model:${name}`));
  return { ...field, type: type ?? field.type };
}

/** Reads a model's fields from the best source that does not require evaluating its module. */
export function readModel(app: App, store: Store | undefined, type: string): Model {
  const model = declaredModel(app, store, type);
  return { ...model, fields: model.fields.map((field) => withSingularType(app, store, field)) };
}
