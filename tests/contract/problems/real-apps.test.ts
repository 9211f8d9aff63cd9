import { testNoFalsePositives } from './real-apps.ts';

testNoFalsePositives('todomvc', { links: ['#/active', '#/completed'] });
