import type { Attribute, Lookup, ModelDetails, Relationship } from '../../../../extension/protocol/models.ts';
import { hasMethod, dataProperty, stringProperty } from '../../../ember/reflect.ts';
import { handlerName, handlersOf, requestManagerOf } from '../../../ember/requests/handler-chain.ts';
import { readResolver } from '../../../ember/resolver/resolver.ts';
import { instanceOrClass } from '../../../ember/resolver/uncreated.ts';
import { setByCode } from '../../../ember/source/fields-in-source.ts';
import {
  adapterChain,
  type LookupChain,
  isLoaded,
  serializerChain,
  readSetting,
  type Step,
  usedStep,
} from '../../../ember/schema/lookups.ts';
import { earlyChains } from '../../../ember/schema/early-lookups.ts';
import { readModel } from '../../../ember/schema/models.ts';
import { inverseOf } from '../../../ember/store/fields.ts';
import type { Field } from '../../../ember/store/reader.ts';
import { type UncachedField, uncachedFields } from '../../../ember/store/schemas.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { Scope } from '../../runtime/scope.ts';

function defaultOf({ values }: Scope, options: unknown): Attribute['default'] {
  const value = dataProperty(options, 'defaultValue');
  if (value === undefined) return undefined;
  return value === setByCode ? values.previewPeeked(undefined) : values.preview(value);
}

function attributeOf(scope: Scope, { name, type, options, fragment, definition }: Field): Attribute {
  const common = { name, default: defaultOf(scope, options) };
  if (fragment?.macro === 'array') return { ...common, kind: 'array', transform: fragment.of };
  if (fragment) return { ...common, kind: fragment.macro.replace('-', ' '), model: fragment.of };
  const kind = stringProperty(definition, 'kind');
  return { ...common, transform: type, kind: kind === 'field' || kind === 'attribute' ? undefined : kind };
}

function uncachedAttributeOf(scope: Scope, { name, kind, definition }: UncachedField): Attribute {
  const options = dataProperty(definition, 'options');
  const source =
    kind === 'alias' ? `of ${stringProperty(options, 'name')}` : stringProperty(definition, 'type');
  return { name, kind, transform: source, default: defaultOf(scope, options) };
}

function relationshipOf({ app }: Scope, store: Store | undefined, type: string, field: Field): Relationship {
  const related = field.type === undefined ? undefined : readModel(app, store, field.type);
  const isAsync = dataProperty(field.options, 'async');
  const isPolymorphic = dataProperty(field.options, 'polymorphic') === true;
  return {
    name: field.name,
    kind: field.kind === 'hasMany' ? 'hasMany' : 'belongsTo',
    model: field.type,
    // A polymorphic relationship may name a mixin or an abstract type.
    missing:
      related?.from === 'records' &&
      !isPolymorphic &&
      readResolver(app).find(`model:${field.type}`).origin === 'none',
    inverse: inverseOf(type, field, related?.fields ?? []),
    options: [
      ...(typeof isAsync === 'boolean' ? [isAsync ? 'async' : 'sync'] : []),
      ...(isPolymorphic ? ['polymorphic'] : []),
    ],
  };
}

function lookupOf({ app, values }: Scope, chain: LookupChain, settings: string[]): Lookup {
  const used = usedStep(chain);
  const objectOf = ({ instance, configuredValue, name, outcome }: Step): object | undefined =>
    instance ??
    configuredValue ??
    (outcome === 'used' || outcome === 'unused' ? instanceOrClass(app, app.container, name) : undefined);
  return {
    note: chain.note,
    steps: chain.steps.map((step) => {
      const { name, outcome, reason, definition } = step;
      const object = objectOf(step);
      const isBuiltIn = definition?.origin === 'registered' || name.includes(':-');
      const spelling = isBuiltIn ? undefined : definition?.spelling;
      return { name, outcome, reason, spelling, value: object && values.preview(object) };
    }),
    settings: settings.flatMap((name) => {
      const value = used && readSetting(app, used, name);
      return used ? { name, value: value === null ? undefined : values.preview(value) } : [];
    }),
  };
}

export function detailsOf(appScope: Scope, store: Store | undefined, type: string): ModelDetails {
  const scope = { ...appScope, app: store?.ownerApp ?? appScope.app };
  const { app, values } = scope;
  const { from, fields, definition, spelling } = readModel(app, store, type);
  const schema = store?.schema(type);
  const manager = store && requestManagerOf(app, store.raw);
  const early = store && earlyChains(app, store.raw, definition);
  const adapter = early?.adapter ?? adapterChain(app, store?.raw, type);
  const serializer = early?.serializer ?? serializerChain(app, store?.raw, type, usedStep(adapter));
  const hasAdapters = !store || early !== undefined || hasMethod(store.raw, 'adapterFor');
  return {
    type,
    from,
    spelling,
    definition: definition && values.preview(definition),
    attributes: [
      ...fields.filter(({ kind }) => kind === 'attribute').map((field) => attributeOf(scope, field)),
      ...(schema ? uncachedFields(schema) : []).map((field) => uncachedAttributeOf(scope, field)),
    ],
    relationships: fields
      .filter(({ kind }) => kind !== 'attribute')
      .map((field) => relationshipOf(scope, store, type, field)),
    adapter: hasAdapters ? lookupOf(scope, adapter, [early ? 'url' : 'host', 'namespace']) : undefined,
    serializer: hasAdapters ? lookupOf(scope, serializer, []) : undefined,
    handlers:
      manager &&
      handlersOf(manager).map((handler) => ({
        name: handlerName(handler) ?? 'unnamed handler',
        value: values.preview(handler),
      })),
    unloaded:
      from === 'source' || [adapter, serializer].map(usedStep).some((step) => step && !isLoaded(step)),
  };
}
