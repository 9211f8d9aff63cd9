import { action } from '@ember/object';
import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class NoticesService extends Service {
  @tracked message = null;

  show(message) {
    this.message = message;
  }

  @action dismiss() {
    this.message = null;
  }
}
