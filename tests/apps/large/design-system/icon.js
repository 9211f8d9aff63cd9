import Component from '@glimmer/component';

export default class FdsIcon extends Component {
  get size() {
    return this.args.size ?? 10;
  }
}
