import { attr } from '@ember-data/model';
import { fragment } from 'ember-data-model-fragments/attributes';
import Fragment from 'ember-data-model-fragments/fragment';

export default class EnvironmentFragment extends Fragment {
  @attr('string') name;
  @attr('number') replicas;
  @fragment('quota') quota;
}
