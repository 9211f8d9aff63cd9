import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { Request } from '@warp-drive/ember';

/** `<Request>` has no error block here, so it rethrows the failure while it renders. */
export default class RequestError extends Component {
  @service store;
  @tracked request;

  load = () => (this.request = this.store.request({ url: '/api/missing.json', method: 'GET' }));

  <template>
    <button id="load" type="button" {{on "click" this.load}}>Load</button>
    {{#if this.request}}<Request @request={{this.request}}><:content>loaded</:content></Request>{{/if}}
  </template>
}
