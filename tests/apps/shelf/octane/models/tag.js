// if store
import Model, { attr } from '@ember-data/model';

export default class TagModel extends Model {
  @attr('string') name;

  init(...args) {
    super.init(...args);
    fixture.counts.records++;
  }
}
// end
