import Controller from '@ember/controller';
import { tracked } from '@glimmer/tracking';

export default class IndexController extends Controller {
  @tracked items = Array.from({ length: fixture.shelf.itemCount }, (_, index) => index + 1);

  get unused() {
    fixture.counts.unusedArgument++;
    throw new Error('This argument is never used');
  }
}
