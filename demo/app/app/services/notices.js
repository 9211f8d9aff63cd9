import { action } from '@ember/object';
import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class NoticesService extends Service {
  @tracked message = null;

  #timer;

  show(message) {
    this.message = message;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.dismiss, 6000);
  }

  @action dismiss() {
    this.message = null;
  }

  willDestroy() {
    super.willDestroy();
    clearTimeout(this.#timer);
  }
}
