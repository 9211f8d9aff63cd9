import { isObject } from '../../../ember/reflect.ts';
import { type Entry as RegistryEntry, inspectorTargetOf } from '../../../ember/registry/entries.ts';
import { callLabel, type StoreRequest } from '../../../ember/requests/request.ts';
import { splitName } from '../../../ember/resolver/naming.ts';
import type { Definition } from '../../../ember/resolver/resolver.ts';
import type { RouteNode } from '../../../ember/router/route-map.ts';
import type { Entry } from '../../../ember/store/reader.ts';
import type { Store } from '../../../ember/store/store.ts';
import type { TimelineEvent } from '../../../ember/timeline/events.ts';
import { recordLabel, RecordSubject } from '../data/record-subject.ts';
import { recordRowKey as recordKeyOf } from '../data/rows.ts';
import { weakSnapshot } from '../../runtime/recording/weak-snapshot.ts';
import { RequestSubject } from '../requests/request-subject.ts';
import { keyOf as requestKeyOf } from '../requests/rows.ts';
import type { Link } from './check.ts';
import type { CheckContext } from './check-context.ts';
import { hasTimelineRow } from './watched-routing.ts';

export function routeLink(node: RouteNode | undefined): Link | undefined {
  return node && { to: 'route', label: node.name, key: node.key };
}

export function modelLink(type: string): Link {
  return { to: 'model', label: type, key: type };
}

export function recordLink({ app }: CheckContext, store: Store, entry: Entry): Link {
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

/** A request that has no row in the Requests view opens in the inspector. */
export function requestLink(context: CheckContext, request: StoreRequest): Link {
  const label = callLabel(request);
  return context.hasRequestRow(request)
    ? { to: 'request', label, key: requestKeyOf(request) }
    : { to: 'object', label, object: RequestSubject.of(context.app, request) };
}

export function eventLink(event: TimelineEvent): Link | undefined {
  return hasTimelineRow(event)
    ? { to: 'event', label: `this ${event.kind}`, key: String(event.id) }
    : undefined;
}

/** Holds the object weakly, because a finding must not keep it alive. */
export function objectLink(label: string, object: unknown): Link | undefined {
  const snapshot = weakSnapshot(object);
  return isObject(snapshot) ? { to: 'object', label, object: snapshot } : undefined;
}

export function registryEntryOf(
  { app }: CheckContext,
  { fullName, spelling, value }: Definition,
): RegistryEntry {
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

/** Links to the class in the inspector, from where the user can go to its source. */
export function sourceLink(context: CheckContext, definition: Definition): Link | undefined {
  const isReachable = context.resolver.find(definition.fullName).spelling === definition.spelling;
  const target = isReachable
    ? inspectorTargetOf(context.app, registryEntryOf(context, definition))
    : definition.value();
  return objectLink(displayNameOf(definition), target);
}

/** Returns a definition's file or global, or else the name that it was registered under. */
export function displayNameOf({ origin, spelling, fullName }: Definition): string {
  return origin === 'registered' ? fullName : spelling;
}
