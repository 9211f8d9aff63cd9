import Service from '@ember/service';
import { TrackedArray, TrackedSet } from 'tracked-built-ins';

export default class NotificationsService extends Service {
  messages = new TrackedArray([{ level: 'info', text: 'Welcome back' }]);
  muted = new TrackedSet(['billing']);

  add(text) {
    this.messages.push({ level: 'info', text });
  }
}
