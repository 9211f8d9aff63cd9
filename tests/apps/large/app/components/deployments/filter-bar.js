import { action } from '@ember/object';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { fixture } from '../../fixture';

/** Its tracked fields are declared after 14 getters and 17 methods. */
export default class FilterBar extends Component {
  @service router;
  @service store;

  constructor(...args) {
    super(...args);
    fixture.components.filterBar = this;
  }

  get total() {
    return this.args.deployments.length;
  }
  get pageCount() {
    return Math.ceil(this.total / this.pageSize);
  }
  get isFirstPage() {
    return this.page === 1;
  }
  get isLastPage() {
    return this.page === this.pageCount;
  }
  get offset() {
    return (this.page - 1) * this.pageSize;
  }
  get hasQuery() {
    return this.query !== '';
  }
  get hasFilters() {
    return this.filters.length > 0;
  }
  get hasSelection() {
    return this.selectedIds.length > 0;
  }
  get isAscending() {
    return this.sort.direction === 'up';
  }
  get isEmpty() {
    return this.total === 0;
  }
  get label() {
    return `${this.total} deployments`;
  }
  get currentRoute() {
    return this.router.currentRouteName;
  }
  get environments() {
    return this.store.peekAll('environment');
  }
  get canReset() {
    return this.hasQuery || this.hasFilters;
  }

  @action nextPage() {
    this.page++;
  }
  previousPage() {
    this.page--;
  }
  @action firstPage() {
    this.page = 1;
  }
  lastPage() {
    this.page = this.pageCount;
  }
  @action setPageSize(size) {
    this.pageSize = size;
  }
  search(query) {
    this.query = query;
  }
  @action clearQuery() {
    this.query = '';
  }
  addFilter(filter) {
    this.filters = [...this.filters, filter];
  }
  @action clearFilters() {
    this.filters = [];
  }
  select(id) {
    this.selectedIds = [...this.selectedIds, id];
  }
  @action clearSelection() {
    this.selectedIds = [];
  }
  sortBy(key) {
    this.sort = { ...this.sort, key };
  }
  @action open() {
    this.isOpen = true;
  }
  close() {
    this.isOpen = false;
  }
  @action toggle() {
    this.isOpen = !this.isOpen;
  }
  refresh() {
    this.router.refresh();
  }
  @action submit() {
    this.args.onChange?.(this.filters);
  }

  @tracked query = '';
  @tracked page = 1;
  @tracked pageSize = 10;
  @tracked isOpen = false;
  @tracked filters = [{ field: 'status', anyOf: ['live', 'failed'] }];
  @tracked selectedIds = [];
  @tracked sort = { key: 'createdAt', direction: 'down' };
}
