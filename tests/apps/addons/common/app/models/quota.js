import { attr } from '@ember-data/model';
import Fragment from 'ember-data-model-fragments/fragment';

export default class QuotaFragment extends Fragment {
  @attr('number') cpu;
  @attr('number') memory;
}
