import { testInspection } from './real-apps.ts';

testInspection('todomvc', {
  version: '1.6.1',
  build: 'development',
  fullName: 'controller:todos',
  property: 'remaining',
});
