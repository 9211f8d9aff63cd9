import { expect, test } from 'vitest';
import { fileOfTemplateName } from '../../content/ember/files/paths.ts';

test.each([
  ['shop/components/cart.hbs', 'app file app/components/cart.hbs'],
  ['shop/components/cart', 'app module app/components/cart'],
  ['@acme/ui/components/button.hbs', 'addon file @acme/ui/components/button.hbs'],
  ['/app/app/components/app/header.gts', 'app file app/components/app/header.gts'],
  ['C:\\code\\shop\\app\\templates\\cart.gjs', 'app file app/templates/cart.gjs'],
  ['/ci/shop/node_modules/.embroider/rewritten-app/components/cart.hbs', 'app file app/components/cart.hbs'],
  ['/ci/node_modules/.pnpm/ui@1/node_modules/ui/dist/button.js', 'addon file ui/dist/button.js'],
  [
    '/ci/node_modules/.embroider/rewritten-packages/ui.1a/node_modules/ui/components/a.hbs',
    'addon module ui/components/a',
  ],
  ['/ci/packages/ui/dist/components/button.js', 'addon file ui/dist/components/button.js'],
  ['app/components/cart.hbs', 'app file app/components/cart.hbs'],
  ['/ci/shop/shop/components/cart.js', undefined],
  ['(unknown template module)', undefined],
])('the template %s is %s', (name, expected) => {
  const file = fileOfTemplateName(name, 'shop', 'hbs');
  expect(file && `${file.origin} ${file.precision} ${file.path}`).toBe(expected);
});
