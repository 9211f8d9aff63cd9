import type { CheckFixture } from './fixture.ts';

export const droppedKey: CheckFixture = {
  part: (wrong) => ({
    script: `
      App.Disc = DS.Model.extend({ releaseYear: DS.attr('number') });
      App.DiscSerializer = DS.RESTSerializer.extend(${wrong ? '' : `{ attrs: { releaseYear: 'release_year' } }`});`,
    answers: { 'GET /api/discs/1': { json: { disc: { id: 1, release_year: 1999, not_needed: 'x' } } } },
    steps: [`store.find('disc', 1)`],
  }),
  says: ["The server's release_year was dropped, and disc.releaseYear stayed empty"],
  explains: 'The serializer in use, App.DiscSerializer,',
};
