import Controller from '@ember/controller';
import { tracked } from '@glimmer/tracking';

export default class ScratchController extends Controller {
  @tracked content = null;
}
