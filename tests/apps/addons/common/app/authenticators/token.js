import BaseAuthenticator from 'ember-simple-auth/authenticators/base';

export default class TokenAuthenticator extends BaseAuthenticator {
  async authenticate(email) {
    return { email, access_token: 'made-up-token-for-tests' };
  }

  async restore(data) {
    return data;
  }
}
