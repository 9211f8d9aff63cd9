import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { hasMethod, dataProperty, objectProperty, stringProperty } from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';
import type { Field } from './reader.ts';
import type { Schema } from './schemas.ts';
import { modelNameOf } from './type-maps.ts';

interface ModelClass {
  eachComputedProperty(visit: (name: string, meta: unknown) => void): void;
}

const kinds = new Map<unknown, Field['kind']>([
  ['attribute', 'attribute'],
  ['field', 'attribute'],
  ['object', 'attribute'],
  ['array', 'attribute'],
  ['schema-object', 'attribute'],
  ['schema-array', 'attribute'],
  ['belongsTo', 'belongsTo'],
  ['resource', 'belongsTo'],
  ['hasMany', 'hasMany'],
  ['collection', 'hasMany'],
]);

function relatedType(app: App, name: string, kind: Field['kind'], declared: unknown): string | undefined {
  if (typeof declared === 'function') return modelNameOf(app, declared);
  // 0.13 says `App.Post`.
  if (typeof declared === 'string') return dasherize(declared.replace(/^[A-Z]\w*\./, ''));
  // A has-many with no type takes the singular of its name, which only the app's inflector knows.
  return kind === 'belongsTo' ? dasherize(name) : undefined;
}

function fieldsFrom(app: App, name: string, meta: unknown): Field[] {
  const kind =
    dataProperty(meta, 'isAttribute') === true ? 'attribute' : kinds.get(dataProperty(meta, 'kind'));
  if (!kind) return [];
  // From 3.2 to 4.x a relationship's definition may wrap what was declared.
  const declared = objectProperty(meta, 'meta') ?? meta;
  const options = objectProperty(declared, 'options');
  const inverse = dataProperty(options, 'inverse');
  return [
    {
      name,
      key: stringProperty(declared, 'sourceKey') ?? stringProperty(options, 'sourceKey') ?? name,
      kind,
      type:
        kind === 'attribute'
          ? stringProperty(declared, 'type')
          : relatedType(app, name, kind, dataProperty(declared, 'type')),
      inverse: typeof inverse === 'string' || inverse === null ? inverse : undefined,
      options,
    },
  ];
}

const known = new WeakMap<object, Field[]>();

/** Reads the declarations. The class's own `attributes` and `relationshipsByName` would resolve other models. */
export function classFields(app: App, modelClass: object): Field[] {
  let fields = known.get(modelClass);
  if (!fields) {
    const found: Field[] = (fields = []);
    if (hasMethod(modelClass, 'eachComputedProperty')) {
      const read = (): void =>
        (modelClass as ModelClass).eachComputedProperty((name, meta) =>
          found.push(...fieldsFrom(app, name, meta)),
        );
      // Ember applies an unused class's mixins to answer, and old Ember Data logs deprecations of its own then.
      const ember = hasMethod(app.global, 'deprecate') ? app.global : undefined;
      tryRead(() => (ember ? withReplacedProperty(ember, 'deprecate', () => {}, read) : read()));
    }
    known.set(modelClass, fields);
  }
  return fields;
}

export function schemaFields(app: App, schema: Schema): Field[] {
  return [...schema.fields].flatMap(([name, definition]) => fieldsFrom(app, name, definition));
}

/** The declared inverse, or the only field that points back. */
export function inverseOf(type: string, field: Field, related: Field[]): string | undefined {
  if (field.inverse !== undefined) return field.inverse ?? undefined;
  const back = related.filter(
    (each) => each.kind !== 'attribute' && each.type === type && each.inverse !== null,
  );
  const named = back.find((each) => each.inverse === field.name);
  return (named ?? (back.length === 1 && back[0]?.inverse === undefined ? back[0] : undefined))?.name;
}
