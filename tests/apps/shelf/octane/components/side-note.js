import Component from '@ember/component';

export default class SideNote extends Component {
  tagName = 'aside';
  classNames = ['side-note'];
}
