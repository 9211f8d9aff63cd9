import Service from '@ember/service';
import { fixture } from '../fixture';

export default class AuditService extends Service {
  constructor(...args) {
    super(...args);
    fixture.counts.audit++;
  }
}
