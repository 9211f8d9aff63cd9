import Controller from '@ember/controller';
import { action } from '@ember/object';
import { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class ApplicationController extends Controller {
  @service router;

  queryParams = ['activities'];

  /** The number of log entries to request. When it is unset, the server decides. */
  @tracked activities = null;

  @action addSong() {
    this.router.transitionTo('songs.new');
  }
}
