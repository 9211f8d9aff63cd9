import Component from '@glimmer/component';

export default class PostCard extends Component {}
