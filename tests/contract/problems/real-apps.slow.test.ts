import { testNoFalsePositives } from './real-apps.ts';

// Ghost 0.7 declares a `resizeService` that `inject` fills under another name, which must not be reported.
testNoFalsePositives('ghost-0.7', { links: ['/ghost/team/'] });

// Ghost 5 nests `/*query` in `/*sub` and misspells `iframeURL`, which are real mistakes. Its
// `hasMany('post-revisions')` in the plural is not.
testNoFalsePositives('ghost-5', {
  links: ['#/tags/', '#/pages/'],
  findings: [
    '<GhExploreModal> reads this.explore.iframeUrl, which does not exist: this.explore.iframeURL does',
    'No URL reaches the route explore.explore-sub.explore-query: explore.explore-sub.index takes /explore/*sub/*query',
  ],
});

testNoFalsePositives('lint-to-the-future');
