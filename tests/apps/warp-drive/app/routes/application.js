import Route from '@ember/routing/route';
import { service } from '@ember/service';

const person = (id) => ({ type: 'person', id });

const hall = {
  type: 'venue',
  id: '1',
  attributes: {
    name: 'Hall',
    opened: '2020-01-02',
    'seat-count': 300,
    code: 'H1',
    address: { city: 'Oslo', 'postal-code': '0150', since: '2019-05-06' },
    doors: [{ city: 'North', 'postal-code': '1' }],
    extras: { colour: 'red', floors: 2 },
    tags: ['music', 'talks'],
  },
  relationships: {
    keeper: { data: person('1'), links: { related: '/api/people/1' } },
    staff: { data: [person('1')], links: { related: '/api/people' } },
    founder: { data: person('9') },
  },
};

export default class ApplicationRoute extends Route {
  @service store;

  beforeModel() {
    this.store.push({
      data: [hall, { type: 'venue', id: '2', attributes: { name: 'Barn' } }],
      included: [{ ...person('1'), attributes: { name: 'Ada' } }],
    });
  }
}
