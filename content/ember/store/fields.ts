import { fragmentDeclaration } from '../addons/model-fragments.ts';
import type { App } from '../app.ts';
import { tryRead } from '../faults.ts';
import { withReplacedProperty } from '../patch.ts';
import { hasMethod, dataProperty, objectProperty, prototypesDefining, stringProperty } from '../reflect.ts';
import { dasherize } from '../resolver/naming.ts';
import type { Field } from './reader.ts';
import type { Schema } from './schemas.ts';
import { modelNameOf } from './type-maps.ts';

interface ModelClass {
  eachComputedProperty(callback: (name: string, meta: unknown) => void): void;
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
  // Ember Data 0.13 names the model as `App.Post`.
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
      fragment: fragmentDeclaration(stringProperty(declared, 'type')),
    },
  ];
}

function computedPropertiesOf(app: App, modelClass: object): [name: string, meta: unknown][] {
  if (!hasMethod(modelClass, 'eachComputedProperty')) return [];
  const properties: [string, unknown][] = [];
  // Ember first applies the mixins of a class that was never used, which throws if the app's class is broken.
  const collect = (): void =>
    tryRead(() =>
      (modelClass as ModelClass).eachComputedProperty((name, meta) => properties.push([name, meta])),
    );
  // Old versions of Ember Data log deprecations of their own while the mixins are applied.
  const ember = hasMethod(app.global, 'deprecate') ? app.global : undefined;
  if (ember) withReplacedProperty(ember, 'deprecate', () => {}, collect);
  else collect();
  return properties;
}

/** Ember still lists an attribute that a subclass has replaced with a native getter. */
function isOverridden(app: App, modelClass: object, { name, kind }: Field): boolean {
  if (kind !== 'attribute' || prototypesDefining(objectProperty(modelClass, 'prototype'), name).length < 2)
    return false;
  const property = app.objects
    .classSections(modelClass)
    .flatMap(({ size, at }) => Array.from({ length: size }, (_, index) => at(index)))
    .find((each) => each.name === name);
  return property?.kind !== 'computed';
}

const fieldsByClass = new WeakMap<object, Field[]>();

/**
 * Reads the declarations directly, because the class's `attributes` and `relationshipsByName` would resolve other
 * models.
 */
export function classFields(app: App, modelClass: object): Field[] {
  let fields = fieldsByClass.get(modelClass);
  if (!fields) {
    fields = computedPropertiesOf(app, modelClass)
      .flatMap(([name, meta]) => fieldsFrom(app, name, meta))
      .map((field) => ({ ...field, isOverridden: isOverridden(app, modelClass, field) }));
    fieldsByClass.set(modelClass, fields);
  }
  return fields;
}

export function schemaFields(app: App, schema: Schema): Field[] {
  return [...schema.fields].flatMap(([name, definition]) =>
    fieldsFrom(app, name, definition).map((field) => ({ ...field, definition })),
  );
}

/** Returns the declared inverse, or else the only field of the related model that points back. */
export function inverseOf(type: string, field: Field, related: Field[]): string | undefined {
  if (field.inverse !== undefined) return field.inverse ?? undefined;
  const candidates = related.filter(
    (each) => each.kind !== 'attribute' && each.type === type && each.inverse !== null,
  );
  const explicit = candidates.find((each) => each.inverse === field.name);
  return (
    explicit ?? (candidates.length === 1 && candidates[0]?.inverse === undefined ? candidates[0] : undefined)
  )?.name;
}
