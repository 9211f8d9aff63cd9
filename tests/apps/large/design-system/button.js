import Component from '@glimmer/component';

export default class FdsButton extends Component {
  get color() {
    return this.args.color ?? 'secondary';
  }
}
