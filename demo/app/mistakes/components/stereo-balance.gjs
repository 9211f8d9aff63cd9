import { on } from '@ember/modifier';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { modifier } from 'ember-modifier';

export default class StereoBalance extends Component {
  @tracked left = 1;
  @tracked right = 1;
  @tracked isBalancing = false;

  balance = () => (this.isBalancing = true);

  // Mistake: each of these changes what the other one reads.
  raiseLeft = modifier(() => void (this.left = this.right + 1));
  raiseRight = modifier(() => void (this.right = this.left + 1));

  <template>
    <button type="button" class="button" {{on "click" this.balance}}>Balance the speakers</button>
    {{#if this.isBalancing}}<b {{this.raiseLeft}}>{{this.left}}</b> : <b {{this.raiseRight}}>{{this.right}}</b>{{/if}}
  </template>
}
