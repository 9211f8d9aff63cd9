import { attr } from '@ember-data/model';
import Fragment from 'ember-data-model-fragments/fragment';

export default class ContactFragment extends Fragment {
  @attr('string') name;
  @attr('string') city;
}
