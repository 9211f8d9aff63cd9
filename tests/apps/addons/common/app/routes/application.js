import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ApplicationRoute extends Route {
  @service intl;
  @service session;
  @service store;

  async beforeModel() {
    this.intl.addTranslations('en-us', { title: 'Launchpad', greeting: 'Hello, {name}' });
    this.intl.addTranslations('de-de', { title: 'Startrampe', greeting: 'Hallo, {name}' });
    this.intl.setLocale(['en-us']);
    await this.session.setup();
    await this.session.authenticate('authenticator:token', 'ada@example.com');
  }

  model() {
    return this.store.findAll('project');
  }
}
