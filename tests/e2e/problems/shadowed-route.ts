import type { CheckFixture } from './fixture.ts';

export const shadowedRoute: CheckFixture = {
  part: (wrong) => ({
    routes: `
      this.route('help');
      this.route('faq', { path: '/${wrong ? 'help' : 'faq'}' });
      this.route('user', { path: '/users/:id' });
      this.route('member', { path: '/${wrong ? 'users' : 'members'}/:name' });
      this.route('signup', { path: '/users/new' });`,
  }),
  says: [
    'No URL reaches the route help: faq takes /help',
    'No URL reaches the route user: member takes /users/:id',
  ],
  explains: 'the later one replaces the earlier',
};
