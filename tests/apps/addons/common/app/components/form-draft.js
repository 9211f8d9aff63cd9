import { service } from '@ember/service';
import Component from '@glimmer/component';
import { Changeset } from 'ember-changeset';
import { fixture } from '../fixture';

function validate({ key, newValue }) {
  fixture.counts.validations++;
  return key !== 'title' || newValue !== '' || 'A project needs a title';
}

export default class FormDraft extends Component {
  @service store;
  draft = Changeset(this.store.peekRecord('project', '1'), validate);

  constructor(...args) {
    super(...args);
    fixture.components.formDraft = this;
  }

  edit = () => this.draft.set('title', 'Drafted');
}
