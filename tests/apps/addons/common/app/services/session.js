import BaseSession from 'ember-simple-auth/services/session';

/** By default, signing in goes to the index route and signing out reloads the page. */
export default class SessionService extends BaseSession {
  handleAuthentication() {}

  handleInvalidation() {}
}
