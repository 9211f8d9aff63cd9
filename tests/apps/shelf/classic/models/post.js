// if store
import DS from 'ember-data';

export default DS.Model.extend({
  title: DS.attr('string'),
  views: DS.attr('number'),
  published: DS.attr('boolean'),
  date: DS.attr('date'),
  // if not earlyStore
  author: DS.belongsTo('author', { async: false }),
  comments: DS.hasMany('comment', { async: true }),
  // end

  init(...args) {
    this._super(...args);
    fixture.counts.records++;
  },
});
// end
