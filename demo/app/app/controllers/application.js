import Controller from '@ember/controller';
import { action } from '@ember/object';
import { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class ApplicationController extends Controller {
  @service router;

  queryParams = ['activities'];

  /** How much of the listening log to ask for. Unset, the server decides. */
  @tracked activities = null;

  @action addSong() {
    this.router.transitionTo('songs.new');
  }
}
