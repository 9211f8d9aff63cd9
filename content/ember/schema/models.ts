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
import { importedName, parentImportIn } from '../resolver/parent-module.ts';
import { readResolver } from '../resolver/resolver.ts';
import { classFields } from '../store/fields.ts';
import type { Field } from '../store/reader.ts';
import type { Store } from '../store/store.ts';
import { fieldsInSource } from './fields-in-source.ts';

export interface Model {
  from: 'class' | 'schema' | 'source' | 'records';
  fields: Field[];
  /** The class, or the schema as it was registered. */
  definition?: object;
  spelling?: string;
}

const parsed = new WeakMap<object, { fields: Field[]; parent: unknown }>();

/** With what it inherits from another of the app's models. What a mixin adds is missed. */
function moduleFields(app: App, module: string, depth = 0): Field[] {
  const entries = amdEntries() ?? {};
  const evaluated = amdTable(entries).value(module);
  if (isObject(evaluated)) return hasMethod(evaluated, 'eachRelationship') ? classFields(app, evaluated) : [];
  const entry = objectProperty(entries, module);
  if (!entry || depth > 10) return [];
  let known = parsed.get(entry);
  if (!known) {
    const source = sourceOf(dataProperty(entry, 'callback'));
    known = {
      fields: fieldsInSource(source),
      parent: firstArrayProperty(entry, 'deps')[parentImportIn(source) ?? -1],
    };
    parsed.set(entry, known);
  }
  const { fields, parent } = known;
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

/** Ember Data makes a has-many's model singular. The app's inflector is app code, so try the usual endings. */
const singulars: [RegExp, string][] = [
  [/$/, ''],
  [/s$/, ''],
  [/es$/, ''],
  [/ies$/, 'y'],
  [/ves$/, 'f'],
  [/people$/, 'person'],
  [/children$/, 'child'],
  [/men$/, 'man'],
];

function withSingular(app: App, store: Store | undefined, field: Field): Field {
  if (field.kind !== 'hasMany') return field;
  const declared = field.type ?? dasherize(field.name);
  const type = singulars
    .map(([ending, singular]) => declared.replace(ending, singular))
    .find((name) => store?.schema(name) ?? readResolver(app).defines(`model:${name}`));
  return { ...field, type: type ?? field.type };
}

/** A model's fields, from the best that there is without evaluating its module. */
export function readModel(app: App, store: Store | undefined, type: string): Model {
  const model = declaredModel(app, store, type);
  return { ...model, fields: model.fields.map((field) => withSingular(app, store, field)) };
}
