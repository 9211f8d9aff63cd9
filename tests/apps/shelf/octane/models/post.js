// if store
import Model, { attr, belongsTo, hasMany } from '@ember-data/model';

// Tests use these to define models of their own.
fixture.shelf.emberData = { Model, attr, belongsTo, hasMany };

export default class PostModel extends Model {
  @attr('string') title;
  @attr('number') views;
  @attr('boolean') published;
  @attr('date') date;
  @belongsTo('author', { async: false, inverse: null }) author;
  @hasMany('comment', { async: true, inverse: null }) comments;

  init(...args) {
    super.init(...args);
    fixture.counts.records++;
  }
}
// end
