// if store
import Model, { attr } from '@ember-data/model';

export default class AuthorModel extends Model {
  @attr('string') name;

  init(...args) {
    super.init(...args);
    fixture.counts.records++;
  }
}
// end
