// if store
import Model, { attr } from '@ember-data/model';

export default class CommentModel extends Model {
  @attr('string') body;

  init(...args) {
    super.init(...args);
    fixture.counts.records++;
  }
}
// end
