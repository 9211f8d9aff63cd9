import Helper from '@ember/component/helper';
import { tracked } from '@glimmer/tracking';

export default class Shout extends Helper {
  @tracked times = 3;

  compute([text]) {
    return text + '!'.repeat(this.times);
  }
}
