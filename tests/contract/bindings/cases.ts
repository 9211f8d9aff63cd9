// Small components that the tests add to the addon app. Their code runs in the page, with `fixture.imports` in scope.
import type { Page } from '../../support/protocol/index.ts';

export interface Case {
  template: string;
  /** The body of the constructor. */
  init?: string;
  /** The rest of the class body. */
  members?: string;
  tracked?: string[];
  /** The body of the method that `changeCases` calls. */
  change?: string;
  /** The class to extend. The default is a Glimmer component. */
  base?: string;
}

/** The helpers, modifiers and inner components that the cases may use. */
const shared = `
  const helper = (name, compute) => fixture.register('helper:' + name, class extends Helper { compute(all) { return compute(...all); } });
  helper('is-same', (a, b) => a === b);
  if (!fixture.owner.hasRegistration('helper:eq')) helper('eq', (a, b) => a === b);
  helper('joined', (list) => list.join(', '));
  fixture.register('modifier:on-insert', modifier((element, [handler]) => void handler(element)));
  await fixture.addComponent('show-text', '<i>{{@text}}</i>');
  await fixture.addComponent('show-part', '<i>{{@whole.part}} {{if @onPick "button" "label"}}</i>{{#if @onPick}}!{{/if}}');`;

/** Renders each case as a component with its key as the name. */
export async function showCases(page: Page, cases: Record<string, Case>) {
  const definitions = Object.entries(cases).map(
    ([name, { template, init = '', members = '', tracked = [], change = '', base = 'Component' }]) => `{
      const Case = class extends ${base} {
        constructor(...given) { super(...given); window.cases['${name}'] = this; ${init} }
        change() { ${change} }
        ${members}
      };
      for (const key of ${JSON.stringify(tracked)}) fixture.decorate(Case, key, tracked);
      await fixture.addComponent('${name}', ${JSON.stringify(template)}, Case);
    }`,
  );
  const invocations = Object.keys(cases).map((name) => `<div>{{component "${name}"}}</div>`);
  await page.evaluate(`(async () => {
    const { Component, ClassicComponent, EmberObject, Helper, Changeset, builtIns, htmlSafe, modifier, tracked } = fixture.imports;
    window.cases = {};
    ${shared}
    ${definitions.join('\n')}
    await fixture.show(${JSON.stringify(`<h2>Cases</h2>${invocations.join('')}`)});
  })()`);
  await page.getByRole('heading', { name: 'Cases' }).waitFor();
}

export async function changeCases(page: Page) {
  await page.evaluate(`fixture.run(() => Object.values(cases).forEach((each) => each.change()))`);
}
