import Model, { attr, belongsTo } from '@ember-data/model';

export default class DeploymentModel extends Model {
  @attr('string') commit;
  @attr('string') status;
  @attr('date') startedAt;
  @belongsTo('project', { async: false, inverse: 'deployments' }) project;
}
