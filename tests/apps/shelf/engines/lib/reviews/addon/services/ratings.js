import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class RatingsService extends Service {
  @tracked stars = 4;
}
