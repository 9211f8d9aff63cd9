import type { CheckFixture } from './fixture.ts';

const tracks = [1, 2, 3, 4, 5, 6].map((id) => ({ id }));

export const requestBurst: CheckFixture = {
  part: (wrong) => ({
    script: 'App.Track = DS.Model.extend();',
    answers: {
      'GET /api/tracks': { json: { tracks } },
      ...Object.fromEntries(tracks.map((track) => [`GET /api/tracks/${track.id}`, { json: { track } }])),
    },
    steps: wrong
      ? [`Promise.all([1, 2, 3, 4, 5, 6].map((id) => store.find('track', id)))`]
      : [`Promise.all([1, 2].map((id) => store.find('track', id)))`, `store.find('track')`],
  }),
  says: ['6 track records were fetched at once, with one request each'],
  explains: 'GET /api/tracks/1',
};
