import Controller from '@ember/controller';
import { action } from '@ember/object';
import { tracked } from '@glimmer/tracking';

const pageSize = 20;

export default class ActivityController extends Controller {
  queryParams = ['page'];

  @tracked page = 1;

  get pageCount() {
    return Math.max(1, Math.ceil(this.model.length / pageSize));
  }

  get shownPage() {
    return Math.min(Math.max(1, Math.trunc(this.page) || 1), this.pageCount);
  }

  get isFirstPage() {
    return this.shownPage === 1;
  }

  get isLastPage() {
    return this.shownPage === this.pageCount;
  }

  /** The store creates a record only when it is read, so a long log creates only one page of records. */
  get plays() {
    return this.model.slice((this.shownPage - 1) * pageSize, this.shownPage * pageSize);
  }

  @action turn(pages) {
    this.page = this.shownPage + pages;
  }
}
