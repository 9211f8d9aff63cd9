import { modifier } from 'ember-modifier';

export default modifier(function tint(element, [hue]) {
  element.style.setProperty('--hue', hue ?? 20);
});
