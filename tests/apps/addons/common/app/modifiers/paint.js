import { modifier } from 'ember-modifier';

export default modifier(
  function paint(element, [colour]) {
    element.style.color = colour;
  },
  { eager: false },
);
