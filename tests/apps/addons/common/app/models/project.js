import Model, { attr, hasMany } from '@ember-data/model';
import { array, fragment, fragmentArray } from 'ember-data-model-fragments/attributes';
import { fixture } from '../fixture';

export default class ProjectModel extends Model {
  @attr('string') title;
  @attr('string') slug;
  @attr('number') stars;
  @attr() settings;
  @fragment('contact') contact;
  @fragmentArray('environment') environments;
  @array('string') tags;
  @hasMany('deployment', { async: true, inverse: 'project' }) deployments;

  init(...args) {
    super.init(...args);
    fixture.counts.records++;
  }

  get heading() {
    fixture.counts.getter++;
    return `${this.title} (${this.stars})`;
  }
}
