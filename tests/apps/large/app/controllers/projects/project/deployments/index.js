import Controller from '@ember/controller';
import { tracked } from '@glimmer/tracking';

export default class DeploymentsIndexController extends Controller {
  queryParams = ['status', 'page'];
  @tracked status = 'all';
  @tracked page = 1;
}
