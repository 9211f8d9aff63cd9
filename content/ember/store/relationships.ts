import { hasMethod, isObject } from '../reflect.ts';
import { type Field, type Linkage, linkageOf, type Member, noLinkage } from './reader.ts';

/** One side of a relationship, from Ember Data 1.0 beta 10 to 3.27. */
export interface Relationship {
  members?: { list?: object[] };
  currentState?: object[];
  manyArray?: { currentState?: object[] };
  _manyArray?: { currentState?: object[] } | null;
  hasData?: boolean;
  hasAnyRelationshipData?: boolean;
  link?: unknown;
  links?: { related?: unknown } | null;
}

export function readRelationship(relationship: Relationship, toMember: (item: object) => Member): Linkage {
  // In the versions that have `_manyArray`, `manyArray` is a getter that creates the array.
  const array = '_manyArray' in relationship ? relationship._manyArray : relationship.manyArray;
  const members = relationship.members?.list ?? [];
  const ordered = relationship.currentState ?? array?.currentState;
  const known = relationship.hasAnyRelationshipData ?? relationship.hasData ?? true;
  const link = relationship.links?.related ?? relationship.link;
  return linkageOf(ordered?.length === members.length ? ordered : members, known, link, toMember);
}

/** One side of a relationship in the graph that all records share, from 3.28. */
interface Edge {
  localState?: object | object[] | null;
  currentState?: object[];
  remoteState?: object | object[] | null;
  additions?: Set<object> | null;
  removals?: Set<object> | null;
  isDirty?: boolean;
  _state?: { hasReceivedData: boolean } | null;
  state?: { hasReceivedData: boolean };
  links?: { related?: unknown } | null;
}

export interface Graph {
  identifiers: Map<object, Record<string, Edge | undefined>>;
}

function membersOf(edge: Edge): object[] {
  const { localState, remoteState, additions, removals } = edge;
  // From 5.3 the local list is computed only when the app reads it.
  if (Array.isArray(remoteState) && (edge.isDirty || !localState)) {
    const remote = remoteState as object[];
    if (!additions?.size && !removals?.size) return remote;
    return [...remote.filter((member) => !removals?.has(member)), ...(additions ?? [])];
  }
  const local = edge.currentState ?? localState;
  return Array.isArray(local) ? (local as object[]) : local ? [local] : [];
}

export function readEdge(
  graph: Graph | undefined,
  identifier: object,
  field: Field,
  toMember: (identifier: object) => Member,
): Linkage {
  const edge = graph?.identifiers.get(identifier)?.[field.key];
  if (!edge) return noLinkage;
  const state = '_state' in edge ? edge._state : edge.state;
  return linkageOf(membersOf(edge), state?.hasReceivedData ?? false, edge.links?.related, toMember);
}

export function readSavedEdge(
  graph: Graph | undefined,
  identifier: object,
  field: Field,
  toMember: (identifier: object) => Member,
): Linkage {
  const edge = graph?.identifiers.get(identifier)?.[field.key];
  if (!edge) return noLinkage;
  const { remoteState, state, links } = edge;
  const members = Array.isArray(remoteState) ? (remoteState as object[]) : remoteState ? [remoteState] : [];
  return linkageOf(members, state?.hasReceivedData ?? false, links?.related, toMember);
}

interface ResourceId {
  type: string;
  id: string;
}

interface Payloads {
  _isLHS(type: string, name: string): boolean;
  _isRHS(type: string, name: string): boolean;
  get(
    type: string,
    id: string,
    name: string,
  ): { data?: ResourceId | ResourceId[] | null; links?: { related?: unknown } } | undefined;
}

/** From 2.14 to 3.4 a relationship stays a payload until the app reads it. */
export function readPayload(
  byRelationship: Record<string, Payloads>,
  { type, id }: ResourceId,
  field: Field,
  toMember: (member: ResourceId) => Member,
): Linkage {
  // The manager of these payloads could find the right one, but it would evaluate the related model's module.
  const payload = Object.values(byRelationship)
    .find(
      (each) => hasMethod(each, '_isRHS') && (each._isLHS(type, field.key) || each._isRHS(type, field.key)),
    )
    ?.get(type, id, field.key);
  if (!payload) return noLinkage;
  const { data, links } = payload;
  const members = Array.isArray(data) ? data : isObject(data) ? [data] : [];
  return linkageOf(members, data !== undefined, links?.related, toMember);
}

export type PayloadTables = Parameters<typeof readPayload>[0];
