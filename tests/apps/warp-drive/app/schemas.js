import { withDefaults } from '@warp-drive/core/reactive';
import { Type } from '@warp-drive/core/types/symbols';

/** How often the store has called the app's own code. */
export const counts = { hydrate: 0, derive: 0, defaultValue: 0, handlers: 0 };

const field = (name, rest) => ({ name, kind: 'field', ...rest });
const linked = { async: false, inverse: null, linksMode: true };

function newCode() {
  counts.defaultValue++;
  return 'generated';
}

export const traits = [
  { name: 'audited', mode: 'polaris', fields: [field('editor')] },
  { name: 'priced', mode: 'polaris', traits: ['audited'], fields: [field('price')] },
];

export const schemas = [
  {
    type: 'address',
    identity: null,
    fields: [field('city'), field('zip', { sourceKey: 'postal-code' }), field('since', { type: 'day' })],
  },
  withDefaults({ type: 'person', fields: [field('name')] }),
  withDefaults({ type: 'ticket', traits: ['priced'], fields: [field('seat')] }),
  withDefaults({
    type: 'venue',
    fields: [
      field('name'),
      field('opened', { type: 'day' }),
      field('seats', { sourceKey: 'seat-count', options: { defaultValue: 0 } }),
      field('code', { options: { defaultValue: newCode } }),
      { name: 'address', kind: 'schema-object', type: 'address' },
      { name: 'doors', kind: 'schema-array', type: 'address', options: { key: '@index' } },
      { name: 'extras', kind: 'object' },
      { name: 'tags', kind: 'array' },
      { name: 'title', kind: 'alias', type: null, options: field('name') },
      { name: 'shout', kind: 'derived', type: 'upper', options: { key: 'name' } },
      { name: 'isOpen', kind: '@local', options: { defaultValue: false } },
      { name: 'keeper', kind: 'belongsTo', type: 'person', options: linked },
      { name: 'staff', kind: 'hasMany', type: 'person', options: linked },
      { name: 'founder', kind: 'belongsTo', type: 'person', options: { async: true, inverse: null } },
    ],
  }),
];

export const transformations = [
  {
    [Type]: 'day',
    serialize: (date) => date?.toISOString().slice(0, 10),
    hydrate(text) {
      counts.hydrate++;
      return text ? new Date(text) : null;
    },
  },
];

function upper(record, { key }) {
  counts.derive++;
  return record[key].toUpperCase();
}

export const derivations = [Object.assign(upper, { [Type]: 'upper' })];
