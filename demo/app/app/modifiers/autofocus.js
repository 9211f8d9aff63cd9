import { modifier } from 'ember-modifier';

export default modifier(function autofocus(input) {
  input.focus();
  input.select();
});
