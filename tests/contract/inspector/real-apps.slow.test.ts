import { testInspection } from './real-apps.ts';

testInspection('ghost-0.7', {
  version: '1.13.2',
  build: 'development',
  fullName: 'controller:posts',
  property: 'model',
});
testInspection('ghost-5', {
  version: '3.24.0',
  build: 'production',
  fullName: 'service:session',
  property: 'user',
});
testInspection('lint-to-the-future', {
  version: '5.11.1',
  build: 'production',
  fullName: 'router:main',
  property: 'currentURL',
});
testInspection('demo', { build: 'development', fullName: 'service:player', property: 'volume' });
testInspection('demo-prod', { build: 'production', fullName: 'service:player', property: 'volume' });
