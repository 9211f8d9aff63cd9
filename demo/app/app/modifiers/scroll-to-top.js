import { modifier } from 'ember-modifier';

/** Runs again whenever the URL that it is given changes. */
export default modifier(function scrollToTop(element, [url]) {
  if (url) element.scrollTo(0, 0);
});
