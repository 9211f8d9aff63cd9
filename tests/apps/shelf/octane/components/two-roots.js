import Component from '@glimmer/component';

export default class TwoRoots extends Component {}
