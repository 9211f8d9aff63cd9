import Route from '@ember/routing/route';

// Mistake: the strict resolver looks for user-profile.js.
export default class UserProfileRoute extends Route {
  model() {
    return { name: 'Listener' };
  }
}
