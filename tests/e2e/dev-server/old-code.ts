/** Files that are added to the shelf's `app` folder. The route `bare` raises one deprecation in each. */
export const oldCode = {
  'routes/bare.js': `import { deprecate } from '@ember/debug';
import Route from '@ember/routing/route';
import { service } from '@ember/service';

export const options = (id) => ({ id, until: '9.0.0', for: 'shelf', since: { available: '1.0.0', enabled: '1.0.0' } });

export default class BareRoute extends Route {
  @service session;

  model() {
    deprecate('The route is old', false, options('shelf.route'));
  }
}
`,
  'components/old-note.gjs': `import { deprecate } from '@ember/debug';
import Component from '@glimmer/component';
import { options } from '../routes/bare';

export default class OldNote extends Component {
  <template>
    <p class="old-note">{{this.text}}</p>
  </template>

  get text() {
    deprecate('The note is old', false, options('shelf.note'));
    return 'Old';
  }
}
`,
  'components/plain-note.gjs': `<template><p class="plain-note">Plain</p></template>\n`,
  'templates/bare.gjs': `import OldNote from '../components/old-note';
import PlainNote from '../components/plain-note';

<template><OldNote /><PlainNote /></template>
`,
};
