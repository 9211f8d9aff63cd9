import type { CheckFixture } from './fixture.ts';

export const invalidRecord: CheckFixture = {
  part: (wrong) => ({
    script: `
      App.Review = DS.Model.extend({ body: DS.attr('string') });
      App.ReviewAdapter = DS.ActiveModelAdapter.extend({ namespace: 'api' });`,
    answers: {
      'POST /api/reviews': wrong
        ? { status: 422, json: { errors: { body: ['is too short'] } } }
        : { json: { review: { id: 1, body: 'Ok' } } },
    },
    steps: [`store.createRecord('review', { body: 'Ok' }).save()`],
  }),
  says: ['review (new) is invalid. body: is too short'],
  explains: 'The server answered POST /api/reviews with 422',
};
