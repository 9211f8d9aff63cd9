import Component from '@glimmer/component';

export default class DeploymentRow extends Component {
  get duration() {
    return `${this.args.deployment.durationSeconds} s`;
  }
}
