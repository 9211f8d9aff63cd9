import Component from '@glimmer/component';

export default class WelcomeBanner extends Component {
  // Mistake: nobody has logged in, so there is no user.
  get name() {
    return this.args.user.name;
  }

  <template>Welcome, {{this.name}}.</template>
}
