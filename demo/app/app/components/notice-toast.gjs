import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class NoticeToast extends Component {
  @service notices;

  destination = document.getElementById('toasts');

  <template>
    {{#if this.notices.message}}
      {{#in-element this.destination}}
        <p class="toast">
          {{this.notices.message}}
          <button type="button" class="icon cross" aria-label="Dismiss" {{on "click" this.notices.dismiss}}></button>
        </p>
      {{/in-element}}
    {{/if}}
  </template>
}
