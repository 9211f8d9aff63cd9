import type { CellAddress, dataContract } from '../../../../extension/protocol/data.ts';
import { isObject, messageOf } from '../../../ember/reflect.ts';
import type { Field } from '../../../ember/store/reader.ts';
import { setAttribute } from '../../../ember/store/record-actions.ts';
import { draftOf, valueOfEdit } from '../../runtime/edits.ts';
import type { Scope } from '../../runtime/scope.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import { exportFeed } from './export.ts';
import { modelsFeed } from './model-counts.ts';
import { RecordSubject } from './record-subject.ts';
import { recordsFeed } from './records.ts';
import type { Feature } from '../../runtime/feature.ts';
import { recogniseData } from './recogniser.ts';
import { referencedBySection } from './referenced-by.ts';
import { relationshipsSection } from './relationships.ts';
import { changesSection, originSection } from '../requests/record-sections.ts';

// These sections link to other records, so they import `RecordSubject`, and it cannot import them.
RecordSubject.setExtraSections([relationshipsSection, referencedBySection, originSection, changesSection]);

function cellAt({ values }: Scope, { id, attribute }: CellAddress): { record: RecordSubject; field: Field } {
  const record = values.objectOf(id);
  if (!(record instanceof RecordSubject))
    throw new Error('The app’s data adapter supplies this value. Edit the record in the inspector.');
  const field = record.store.fields(record.model).find(({ name }) => name === attribute);
  if (!field) throw new Error(`This record has no attribute ${attribute}.`);
  return { record, field };
}

const endpoints: Endpoints<typeof dataContract> = {
  'data.models': modelsFeed,
  'data.records': recordsFeed,
  'data.export': exportFeed,
  // A cell edits what the store holds, which for a transformed field of a schema is the raw value.
  'data.draft'(scope, address) {
    const { record, field } = cellAt(scope, address);
    const { value } = record.store.attribute(record.entry, field) ?? { value: record.read(field.name) };
    if (field.fragment && isObject(value))
      throw new Error(`Open ${field.name} in the inspector, and edit it there.`);
    return draftOf(value);
  },
  'data.set'(scope, { edit, ...address }) {
    const { record, field } = cellAt(scope, address);
    try {
      setAttribute(record.app, record.store, record.entry, field, valueOfEdit(edit));
    } catch (error) {
      throw new Error(`${field.name} was not set: ${messageOf(error)}`, { cause: error });
    }
  },
};

export const dataFeature: Feature<typeof dataContract> = { endpoints, recogniser: recogniseData };
