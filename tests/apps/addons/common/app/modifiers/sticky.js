import Modifier from 'ember-modifier';

export default class Sticky extends Modifier {
  offset = 7;

  modify(element, _positional, { top }) {
    element.style.top = top;
  }
}
