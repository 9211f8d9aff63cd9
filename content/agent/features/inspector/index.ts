import type {
  inspectorContract,
  InspectorRow,
  PropertyAddress,
} from '../../../../extension/protocol/inspector.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import { catchFault, tryRead } from '../../../ember/faults.ts';
import { messageOf } from '../../../ember/reflect.ts';
import { type Property, type Section, Subject } from '../../../ember/subject.ts';
import { sendToConsole } from './console.ts';
import { draftOf, valueOfEdit } from '../../runtime/edits.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { flattened } from './flat.ts';
import { findProperty, isOpen, listSections, type Place, placesIn, propertyKey, sectionKey } from './rows.ts';
import { sourceOf } from './source.ts';
import { Visit } from './visit.ts';
import type { Feature } from '../../runtime/feature.ts';

/** Stored values send no notification, so the visible ones are read this often. */
const pollInterval = 500;

interface Current {
  visit?: Visit;
  markDirty?: () => void;
}

const current = (): Current => ({});

function visitOf({ shared, values }: Scope, id: number): Visit {
  const state = shared(current);
  const object = values.objectOf(id);
  if (state.visit?.object !== object) state.visit = new Visit(object, () => state.markDirty?.());
  return state.visit;
}

function locate(scope: Scope, { id, key }: PropertyAddress): { visit: Visit; property: Property } {
  const visit = visitOf(scope, id);
  return { visit, property: findProperty(scope.values.subjectOf(visit.object).sections(), key) };
}

function sectionsOf(subject: Subject, flat: boolean): Section[] {
  return flat ? flattened(subject.sections()) : subject.sections();
}

function writerOf(property: Property): (value: unknown) => void {
  if (!property.write) throw new Error(`${property.name} ${property.readOnly ?? 'cannot be set here'}.`);
  return (value) => property.write?.(value);
}

function rowAt(
  { values }: Scope,
  visit: Visit,
  { listed: { section, open, shown }, index }: Place,
): InspectorRow {
  if (index === undefined) {
    const note = String(shown?.length ?? section.size);
    return { key: sectionKey(section), depth: 0, expanded: open, name: clip(section.title), note };
  }
  const property = section.at(index);
  const key = propertyKey(section, index, property);
  const { name, kind, note, problem } = property;
  const details = {
    kind,
    note,
    problem,
    editable: property.write && true,
    ...visit.show(values, key, property),
  };
  return { key: clip(key), depth: 1, name: clip(name), ...details };
}

const endpoints: Endpoints<typeof inspectorContract> = {
  'inspector.properties': (subscription) => {
    const { values, shared, markDirty } = subscription;
    const state = Object.assign(shared(current), { markDirty });
    subscription.poll(pollInterval);
    subscription.readWithOthers();
    subscription.onClose(() => state.markDirty === markDirty && delete state.visit);
    return async (query, signal) => {
      const visit = visitOf(subscription, query.id);
      const subject = values.subjectOf(visit.object);
      const { places, ...range } = placesIn(
        await inSlices(listSections(sectionsOf(subject, query.flat), query), signal),
        query,
      );
      return {
        ...range,
        rows: places.map((place) => rowAt(subscription, visit, place)),
        subject: values.preview(visit.object),
        summary: subject.summary(),
        source: catchFault(() => sourceOf(subscription, subject)),
        actions: subject
          .actions()
          .map(({ label, disabled }) => ({ label, disabled, running: visit.running.has(label) })),
        failure: visit.failure,
      };
    };
  },

  'inspector.trail': ({ values, onClose }) => {
    const held: unknown[] = [];
    onClose(() => held.splice(0));
    return ({ ids }) => void held.splice(0, Infinity, ...ids.map((id) => tryRead(() => values.objectOf(id))));
  },

  'inspector.evaluate'(scope, address) {
    const { visit, property } = locate(scope, address);
    visit.evaluate(address.key, property);
  },

  'inspector.evaluateAll'(scope, { id, flat, toggled }) {
    const visit = visitOf(scope, id);
    function* evaluateAll(): Job<void> {
      for (const section of sectionsOf(scope.values.subjectOf(visit.object), flat)) {
        for (let index = 0; !section.indexed && isOpen(section, toggled) && index < section.size; index++) {
          const property = section.at(index);
          // Creating a service or loading a relationship takes a click on that very row.
          const isGetter = !['service', 'injected', 'relationship'].includes(property.kind);
          if (isGetter && !catchFault(() => property.peek()))
            visit.evaluate(propertyKey(section, index, property), property);
          yield;
        }
      }
    }
    return inSlices(evaluateAll());
  },

  'inspector.draft'(scope, address) {
    const { visit, property } = locate(scope, address);
    writerOf(property);
    const value = visit.demand(address.key, property);
    if (Subject.is(value)) throw new Error('Open it and edit one of its properties.');
    return draftOf(value);
  },

  'inspector.set'(scope, { edit, ...address }) {
    const { visit, property } = locate(scope, address);
    const write = writerOf(property);
    try {
      write(valueOfEdit(edit));
    } catch (error) {
      throw new Error(`${property.name} was not set: ${messageOf(error)}`, { cause: error });
    }
    visit.forget();
  },

  'inspector.act'(scope, { id, label }) {
    const visit = visitOf(scope, id);
    const action = scope.values
      .subjectOf(visit.object)
      .actions()
      .find((each) => each.label === label);
    if (!action || action.disabled) throw new Error(action?.disabled ?? `${label} no longer applies.`);
    void visit.run(action);
  },

  'inspector.send'(scope, { id, key }) {
    if (key === undefined) return sendToConsole(scope.values.objectOf(id));
    const { visit, property } = locate(scope, { id, key });
    sendToConsole(visit.demand(key, property));
  },
};

export const inspectorFeature: Feature<typeof inspectorContract> = { endpoints };
