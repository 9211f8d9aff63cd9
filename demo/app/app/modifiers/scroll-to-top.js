import { modifier } from 'ember-modifier';

/** This modifier runs again whenever its URL argument changes. */
export default modifier(function scrollToTop(element, [url]) {
  if (url) element.scrollTo(0, 0);
});
