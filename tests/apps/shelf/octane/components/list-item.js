import Component from '@glimmer/component';

export default class ListItem extends Component {}
