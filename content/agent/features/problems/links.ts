import { isObject } from '../../../ember/reflect.ts';
import { type Entry as Registered, shownFor } from '../../../ember/registry/entries.ts';
import { callOf, type StoreRequest } from '../../../ember/requests/request.ts';
import { splitName } from '../../../ember/resolver/naming.ts';
import type { Definition } from '../../../ember/resolver/resolver.ts';
import type { RouteNode } from '../../../ember/router/route-map.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { recordLabel, RecordSubject } from '../data/record-subject.ts';
import { keyOf as recordKeyOf } from '../data/rows.ts';
import { weakSnapshot } from '../../runtime/recording/weak-snapshot.ts';
import { RequestSubject } from '../requests/request-subject.ts';
import { keyOf as requestKeyOf } from '../requests/rows.ts';
import type { Link } from './check.ts';
import type { Scene } from './scene.ts';

export function routeLink(node: RouteNode | undefined): Link | undefined {
  return node && { to: 'route', label: node.name, key: node.key };
}

export function modelLink(type: string): Link {
  return { to: 'model', label: type, key: type };
}

export function recordLink({ app }: Scene, store: Store, entry: Entry): Link {
  const model = store.typeOf(entry);
  return {
    to: 'record',
    label: recordLabel(model, store.idOf(entry)),
    key: recordKeyOf(store, entry),
    store: store.name,
    model,
    object: RecordSubject.of(app, store, entry),
  };
}

/** The Timeline sees requests too, but only the Requests view has a row to show. */
export function requestLink(scene: Scene, request: StoreRequest): Link {
  const label = callOf(request);
  return scene.requests().includes(request)
    ? { to: 'request', label, key: requestKeyOf(request) }
    : { to: 'object', label, object: RequestSubject.of(scene.app, request) };
}

export function eventLink({ id, kind }: TimelineEvent): Link {
  return { to: 'event', label: `this ${kind}`, key: String(id) };
}

/** A finding may stand for longer than its object lives. */
export function objectLink(label: string, object: unknown): Link | undefined {
  const kept = weakSnapshot(object);
  return isObject(kept) ? { to: 'object', label, object: kept } : undefined;
}

export function entryOf({ app }: Scene, { fullName, spelling, value }: Definition): Registered {
  const [type, name] = splitName(fullName);
  return {
    fullName,
    type,
    name,
    isPrivate: false,
    source: spelling,
    container: app.container,
    factory: value,
  };
}

/** Opens the class in the inspector, which leads on to its source. */
export function sourceLink(scene: Scene, definition: Definition): Link | undefined {
  const isReachable = scene.resolver.find(definition.fullName).spelling === definition.spelling;
  const shown = isReachable ? shownFor(scene.app, entryOf(scene, definition)) : definition.value();
  return objectLink(nameOf(definition), shown);
}

/** Its file or global, or else the name that it was registered under. */
export function nameOf({ origin, spelling, fullName }: Definition): string {
  return origin === 'registered' ? fullName : spelling;
}
