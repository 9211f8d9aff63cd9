import EphemeralStore from 'ember-simple-auth/session-stores/ephemeral';

export default class SessionStore extends EphemeralStore {}
