/** Files that are added to the shelf's `app` folder. The route `bare` raises a deprecation in its class and in a component. */
export const oldCode = {
  'initializers/register-library.js': `import { libraries } from '@ember/-internals/metal';

export default { initialize: () => libraries.register('shelf-addon', '1.2.3') };
`,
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
  'components/plain-note.gjs': `<template><p class="plain-note">{{@tone}}</p></template>\n`,
  'components/panels/frame.gjs': `import PlainNote from '../plain-note';

const Caption = <template><b class="caption">Frame</b></template>;

export const Frame = <template><section><Caption /><PlainNote @tone="own" />{{yield}}</section></template>;
`,
  'controllers/bare.js': `import Controller from '@ember/controller';

export default Controller.extend();
`,
  'templates/bare.gjs': `import FdsButton from '@fleet/design-system/components/fds/button';
import OldNote from '../components/old-note';
import { Frame as Outer } from '../components/panels/frame';
import PlainNote from '../components/plain-note';

<template><OldNote /><Outer><PlainNote @tone="yielded" /></Outer><FdsButton @text="Deploy" /></template>
`,
  // These take the page past the 250 resources that a browser lists by default.
  ...Object.fromEntries(
    Array.from({ length: 200 }, (_, index) => [`utils/filler-${index}.js`, `export default ${index};\n`]),
  ),
  'initializers/fillers.js': `${Array.from({ length: 200 }, (_, index) => `import '../utils/filler-${index}';`).join('\n')}
export default { initialize() {} };
`,
};
