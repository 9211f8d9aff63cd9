import type { CheckFixture } from './fixture.ts';

export const missingOutlet: CheckFixture = {
  part: (wrong) => ({
    routes: `
      this.resource('genres', function () { this.route('folk'); });
      this.resource('vault', function () { this.route('keys'); });`,
    templates: {
      genres: wrong ? 'Genres' : 'Genres {{outlet}}',
      'genres/folk': 'Folk',
      vault: '{{#if isOpen}}{{outlet}}{{/if}}',
      'vault/keys': 'Keys',
    },
    steps: [wrong ? `go('/genres/folk')` : `go('/vault/keys')`],
  }),
  says: ['genres.folk renders nowhere: the template genres has no {{outlet}}'],
  explains: 'Add {{outlet}} to genres',
};
