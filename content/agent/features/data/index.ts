import type { CellAddress, dataContract } from '../../../../extension/protocol/data.ts';
import { messageOf } from '../../../ember/reflect.ts';
import type { Property } from '../../../ember/subject.ts';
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

/** A cell is the same property that the inspector shows, so editing works the same way in both. */
function cellAt({ values }: Scope, { id, attribute }: CellAddress): Property {
  const record = values.objectOf(id);
  const field =
    record instanceof RecordSubject &&
    record.store.fields(record.model).find(({ name }) => name === attribute);
  if (!field) throw new Error(`This record has no attribute ${attribute}.`);
  return record.attributeProperty(field);
}

const endpoints: Endpoints<typeof dataContract> = {
  'data.models': modelsFeed,
  'data.records': recordsFeed,
  'data.export': exportFeed,
  'data.draft'(scope, address) {
    const cell = cellAt(scope, address);
    return draftOf((cell.peek() ?? { value: cell.evaluate?.() }).value);
  },
  'data.set'(scope, { edit, ...address }) {
    const cell = cellAt(scope, address);
    try {
      cell.write?.(valueOfEdit(edit));
    } catch (error) {
      throw new Error(`${cell.name} was not set: ${messageOf(error)}`, { cause: error });
    }
  },
};

export const dataFeature: Feature<typeof dataContract> = { endpoints, recogniser: recogniseData };
