import { expect, test } from 'vitest';
import { findEmberVersion } from '../../extension/protocol/ember-version.ts';

const use = (name: string) => `let c=parseFloat(E._OVERRIDE_DEPRECATION_VERSION??${name});`;
const register = (name: string) => `L.registerCoreLibrary("Ember",${name});`;
const webpackUser = `801(e,t,n){var r=n(639),i=n(457);${use('i.A')}}`;
const webpackVersion = '457:(e,t,n)=>{"use strict";n.r(t),n.d(t,{A:()=>r});const r="5.12.0"}';
const versionInScript = (code: string) => findEmberVersion([{ url: '', code }]);
const inAssets = (files: Record<string, string>) =>
  Object.entries(files).map(([name, code]) => ({ url: new URL(name, 'http://app.test/assets/').href, code }));

test.for([
  use('"5.12.0"'),
  `const r="5.12.0";${register('r')}`,
  `(function(){const a=1,$r=\`5.12.0\`,b=/[}]/;function f(){const $r="1.0.0";return"}"}${use('$r')}})()`,
  `const r="5.12.0";function f(r="1.0.0"){}x.r="2.0.0";${use('r')}`,
  `({${webpackUser},${webpackVersion}})`,
  `({457(e,t,n){n.r(t),n.d(t,["A",0,"5.12.0"])},${webpackUser}})`,
  `({457:function(e,t,n){n.d(t,{A:function(){return r}});var r="5.12.0"},${webpackUser}})`,
])('%s is Ember 5.12.0', (code) => {
  expect(versionInScript(code)).toBe('5.12.0');
});

test.for([
  'const r="5.12.0";',
  `function f(){const r="1.0.0";}${use('r')}`,
  `const r="1.0.0";define(function(r){${register('r')}})`,
  `({${webpackUser},1${webpackVersion}})`,
  `{${use('"5.12.0"')}}{${use('"6.12.0"')}}`,
])('%s gives no version', (code) => {
  expect(versionInScript(code)).toBeUndefined();
});

test("an import is followed into its chunk, past other libraries' constants", () => {
  const scripts = inAssets({
    'other.js': 'const r="1.0.0";export{r as V};',
    'main.js': `import{a as b,V as r,r as d}from"./shared.js";${register('r')}`,
    'shared.js': 'const r="2.0.0",o="6.12.0";export{r,o as V};',
  });
  expect(findEmberVersion(scripts)).toBe('6.12.0');
  expect(findEmberVersion(scripts.slice(0, 2))).toBeUndefined();
});

test("a webpack module is followed into another chunk, but not into another build's", () => {
  const main = { 'main.js': `({${webpackUser}})` };
  expect(findEmberVersion(inAssets({ ...main, 'chunk.js': `({${webpackVersion}})` }))).toBe('5.12.0');
  expect(
    findEmberVersion(inAssets({ ...main, '/widget/chunk.js': `({${webpackVersion}})` })),
  ).toBeUndefined();
});
