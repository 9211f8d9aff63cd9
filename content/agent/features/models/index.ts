import {
  diagramLimits,
  type ModelGraph,
  type modelsContract,
} from '../../../../extension/protocol/models.ts';
import type { App } from '../../../ember/app.ts';
import { adapterChain, serializerChain, usedStep } from '../../../ember/schema/lookups.ts';
import { readModel } from '../../../ember/schema/models.ts';
import { declaredModels, createModelLister, readStores, type Store } from '../../../ember/store/store.ts';
import { findStore } from '../data/follow-store.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { detailsOf } from './details.ts';
import type { Feature } from '../../runtime/feature.ts';

/** Nothing notifies us when a class is loaded or when a store or an adapter is created, so the feeds poll. */
const pollIntervalMs = 1_000;

function graphOf(app: App, store: Store | undefined, types: string[]): ModelGraph {
  // The models' folder may also hold plain classes, whose source declares no field.
  const all = types
    .map((type) => ({ type, ...readModel(app, store, type) }))
    .filter(({ from, fields }) => from !== 'source' || fields.length > 0);
  const shown = all.slice(0, diagramLimits.models);
  const shownTypes = new Set(shown.map(({ type }) => type));
  const relationships = shown.flatMap(({ type: from, fields }) =>
    fields.flatMap(({ name, kind, type: to }) =>
      kind === 'attribute' || to === undefined ? [] : { from, to, name, many: kind === 'hasMany' },
    ),
  );
  return {
    models: shown.map(({ type, fields }) => ({
      type,
      attributes: fields.filter(({ kind }) => kind === 'attribute').length,
    })),
    relationships: relationships.filter(({ to }) => shownTypes.has(to)).slice(0, diagramLimits.relationships),
    total: all.length,
    unloaded: all.filter(({ from }) => from === 'source').length,
  };
}

const endpoints: Endpoints<typeof modelsContract> = {
  'models.details': (subscription) => {
    pollWhileActive(subscription, pollIntervalMs);
    return ({ store, type }) => detailsOf(subscription, findStore(readStores(subscription.app), store), type);
  },
  'models.graph': (subscription) => {
    const { app } = subscription;
    const typesOf = createModelLister(app);
    pollWhileActive(subscription, pollIntervalMs);
    return (query) => {
      const store = findStore(readStores(app), query.store);
      return graphOf(store?.ownerApp ?? app, store, typesOf(store));
    };
  },
  'models.load': (scope, { store: name, type }) => {
    const store = findStore(readStores(scope.app), name);
    const app = store?.ownerApp ?? scope.app;
    for (const each of type === undefined ? declaredModels(app)() : [type])
      app.container.load(`model:${each}`);
    if (type === undefined) return;
    const raw = store?.raw;
    const adapter = usedStep(adapterChain(app, raw, type));
    if (adapter?.definition) app.container.load(adapter.name);
    const serializer = usedStep(serializerChain(app, raw, type, adapter));
    if (serializer?.definition) app.container.load(serializer.name);
  },
};

export const modelsFeature: Feature<typeof modelsContract> = { endpoints };
