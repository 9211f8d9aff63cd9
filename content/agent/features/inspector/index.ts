import {
  type inspectorContract,
  type InspectorRow,
  type PropertyAddress,
} from '../../../../extension/protocol/inspector.ts';
import { catchFault, tryRead } from '../../../ember/faults.ts';
import { messageOf } from '../../../ember/reflect.ts';
import { type Action, type Property, type Section, Subject } from '../../../ember/subject.ts';
import { sendToConsole } from './console.ts';
import { pollWhileActive } from '../../runtime/activity.ts';
import { draftOf, valueOfEdit } from '../../runtime/edits.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { inSlices, type Job } from '../../runtime/slices.ts';
import { filesOf } from '../files/shared.ts';
import { debugGroupActions, withDebugGroups } from './debug-groups.ts';
import { describeHeading, describeProperty } from './describe-row.ts';
import { destructionNotice } from './destroyed.ts';
import { flattenSections } from './flat-list.ts';
import { groupedSectionsOf } from './kind-groups.ts';
import { type NestedRow, resolveKey, rowsBelow } from './open-values.ts';
import {
  isOpen,
  layOutSections,
  openKeysOf,
  type RowPosition,
  rowPositionsIn,
  propertyKey,
  revealRow,
  sectionKey,
} from './rows.ts';
import { locateSource } from './source.ts';
import { snapshotOf } from './silent-changes.ts';
import { InspectionState } from './inspection-state.ts';
import type { Feature } from '../../runtime/feature.ts';

/** Plain properties do not report their changes, so the visible rows are compared at this interval. */
const pollIntervalMs = 500;

/** The endpoints share this, because the inspector shows one object at a time. */
interface SharedState {
  inspection?: InspectionState;
  /** A copy reads the object through a second feed, which must not end the first one's evaluations. */
  feeds: Set<() => void>;
}

const createSharedState = (): SharedState => ({ feeds: new Set() });

function inspectionOf({ shared, values }: Scope, id: number): InspectionState {
  const state = shared(createSharedState);
  const object = values.objectOf(id);
  if (state.inspection?.object !== object)
    state.inspection = new InspectionState(object, () => state.feeds.forEach((markDirty) => markDirty()));
  return state.inspection;
}

export function resolveAddress(
  scope: Scope,
  { id, key }: PropertyAddress,
): { inspection: InspectionState; property: Property } {
  const inspection = inspectionOf(scope, id);
  return resolveKey(scope.values, inspection, sectionsOf(scope, inspection, false), key);
}

function sectionsOf({ app, values }: Scope, inspection: InspectionState, flat: boolean): Section[] {
  const subject = values.subjectOf(inspection.object);
  const sections = withDebugGroups(app, inspection, subject, groupedSectionsOf(subject));
  return flat ? flattenSections(sections) : sections;
}

function actionsOf({ app, values }: Scope, inspection: InspectionState): Action[] {
  const subject = values.subjectOf(inspection.object);
  return [...subject.actions(), ...(catchFault(() => debugGroupActions(app, inspection, subject)) ?? [])];
}

/** Throws the reason if the property is read-only. */
function writerOf(property: Property): (value: unknown) => void {
  if (!property.write) throw new Error(`${property.name} ${property.readOnly ?? 'cannot be set here'}.`);
  return (value) => property.write?.(value);
}

function rowAt(scope: Scope, inspection: InspectionState, position: RowPosition<NestedRow>): InspectorRow {
  if ('nested' in position) return position.nested();
  const { section, open, matchingIndexes } = position.visible;
  if (position.index === undefined) {
    const place = { key: sectionKey(section), depth: 0, isOpen: open };
    return describeHeading(section, matchingIndexes?.length ?? section.size, place);
  }
  const property = section.at(position.index);
  const key = propertyKey(section, position.index, property);
  return describeProperty(scope, inspection, section, property, {
    key,
    depth: 1,
    isOpen: !!position.isOpen,
  });
}

const endpoints: Endpoints<typeof inspectorContract> = {
  'inspector.properties': (subscription) => {
    const { values, shared, markDirty } = subscription;
    const state = shared(createSharedState);
    state.feeds.add(markDirty);
    let wantsSnapshot = false;
    let hasChanged: (() => boolean) | undefined;
    // This callback runs only while the app is idle, so a busy app does not pay for snapshots.
    pollWhileActive(subscription, pollIntervalMs, () => (wantsSnapshot = hasChanged?.() ?? true));
    subscription.readWithOthers();
    subscription.onClose(() => {
      state.feeds.delete(markDirty);
      if (state.feeds.size === 0) delete state.inspection;
    });
    return async (query, signal) => {
      await filesOf(subscription).served?.update();
      const inspection = inspectionOf(subscription, query.id);
      const subject = values.subjectOf(inspection.object);
      const sections = sectionsOf(subscription, inspection, query.flat);
      const context = { scope: subscription, values, openKeys: openKeysOf(query) };
      const layout = layOutSections(sections, query, (key, property) =>
        rowsBelow(context, { inspection, key, depth: 1, path: property.name }, property),
      );
      const visibleSections = await inSlices(layout, signal);
      const revealed = revealRow(visibleSections, query);
      const { positions, ...range } = rowPositionsIn(visibleSections, query);
      hasChanged = wantsSnapshot ? snapshotOf(subject.existing(), positions, range.total) : undefined;
      wantsSnapshot = false;
      return {
        ...range,
        revealed,
        rows: positions.map((position) => rowAt(subscription, inspection, position)),
        subject: values.preview(inspection.object),
        summary: subject.summary(),
        destroyed: catchFault(() => destructionNotice(subscription, inspection.object, subject)),
        source: await filesOf(subscription).whenKnown(() =>
          catchFault(() => locateSource(subscription, subject)),
        ),
        actions: actionsOf(subscription, inspection).map(({ label, disabled }) => ({
          label,
          disabled,
          running: inspection.runningActions.has(label),
        })),
        failure: inspection.actionFailure,
      };
    };
  },

  'inspector.trail': ({ values, onClose }) => {
    const retained: unknown[] = [];
    onClose(() => retained.splice(0));
    return ({ ids }) => {
      // `objectOf` throws for an object that has been garbage-collected already.
      const objects = ids.map((id) => tryRead(() => values.objectOf(id)));
      retained.splice(0, Infinity, ...objects);
    };
  },

  'inspector.evaluate'(scope, address) {
    const { inspection, property } = resolveAddress(scope, address);
    property.compare?.();
    inspection.evaluate(address.key, property);
  },

  'inspector.evaluateAll'(scope, { id, flat, toggled }) {
    const inspection = inspectionOf(scope, id);
    function* evaluateAll(): Job<void> {
      for (const section of sectionsOf(scope, inspection, flat)) {
        for (let index = 0; !section.indexed && isOpen(section, toggled) && index < section.size; index++) {
          const property = section.at(index);
          // A service is created, or a relationship loaded, only when the user clicks its own row.
          const isGetter = !['service', 'injected', 'relationship'].includes(property.kind);
          if (isGetter && !catchFault(() => property.peek()))
            inspection.evaluate(propertyKey(section, index, property), property);
          yield;
        }
      }
    }
    return inSlices(evaluateAll());
  },

  'inspector.draft'(scope, address) {
    const { inspection, property } = resolveAddress(scope, address);
    // This throws for a read-only property, so that the editor does not open.
    writerOf(property);
    const value = inspection.valueOrEvaluate(address.key, property);
    if (Subject.is(value)) throw new Error('Open it and edit one of its properties.');
    return draftOf(value);
  },

  'inspector.set'(scope, { edit, ...address }) {
    const { inspection, property } = resolveAddress(scope, address);
    const write = writerOf(property);
    try {
      write(valueOfEdit(edit));
    } catch (error) {
      throw new Error(`${property.name} was not set: ${messageOf(error)}`, { cause: error });
    }
    inspection.clearEvaluations();
  },

  'inspector.act'(scope, { id, label }) {
    const inspection = inspectionOf(scope, id);
    const action = actionsOf(scope, inspection).find((each) => each.label === label);
    if (!action || action.disabled) throw new Error(action?.disabled ?? `${label} no longer applies.`);
    void inspection.runAction(action);
  },

  'inspector.send'(scope, { id, key }) {
    if (key === undefined) return sendToConsole(scope.values.objectOf(id));
    const { inspection, property } = resolveAddress(scope, { id, key });
    sendToConsole(inspection.valueOrEvaluate(key, property));
  },
};

export const inspectorFeature: Feature<typeof inspectorContract> = { endpoints };
