import Service, { service } from '@ember/service';

export default class Scrobbler extends Service {
  // Mistake: there is no such service.
  @service analytics;
}
