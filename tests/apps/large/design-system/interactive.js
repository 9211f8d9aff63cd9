import Component from '@glimmer/component';

export default class FdsInteractive extends Component {
  get models() {
    return this.args.models ?? [];
  }
}
