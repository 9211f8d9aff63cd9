// if gjs
import Component from '@glimmer/component';

export default class StrictNote extends Component {
  <template><p class="strict-note">{{@text}}</p></template>
}
// end
