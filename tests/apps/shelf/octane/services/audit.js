import Service from '@ember/service';

export default class AuditService extends Service {
  constructor(...args) {
    super(...args);
    fixture.counts.audit++;
  }
}
