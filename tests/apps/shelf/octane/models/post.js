// if store
import Model, { attr, belongsTo, hasMany } from '@ember-data/model';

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
