import type { CheckFixture } from './fixture.ts';

export const missingModel: CheckFixture = {
  part: (wrong) => ({
    // Ghost names a has-many in the plural, which Ember Data accepts.
    script: `
      App.StudioRoom = DS.Model.extend();
      App.Studio = DS.Model.extend({ rooms: DS.hasMany('${wrong ? 'studoRoom' : 'studioRooms'}') });`,
  }),
  says: ['The relationship studio.rooms is to studo-room, and there is no such model'],
  explains: 'Relate it to studio-room',
};
