// Components that the tests add to the shelf at run time, and show on its empty route `bare`.
import type { Build } from '../../apps/index.ts';
import { readText } from '../../apps/cache.ts';
import { toAmd, withCompiledTemplates } from '../../apps/stacks/amd-modules.ts';
import { buildEmptyApp } from '../../apps/stacks/ember-cli.ts';
import type { Page } from '../../support/protocol/index.ts';

const imports = `
  import Component from '@glimmer/component';
  import { tracked } from '@glimmer/tracking';
  import * as services from '@ember/service';
  const service = services.service ?? services.inject;`;

/** A component that puts itself on `window.parts`, so that a test can change it. */
const component = (name: string, members: string) => `${imports}
  export default class extends Component {
    constructor(...given) { super(...given); (window.parts ??= {}).${name} = this; }
    ${members}
  }`;

/** Has one binding of each kind, and no mistake. */
export const showcase = {
  'components/show-case.js': component(
    'showCase',
    `@service session;
     @tracked count = 2;
     @tracked rows = Array.from({ length: 30 }, (_, index) => ({ name: 'Row ' + (index + 1) }));
     runs = 0;
     get greeting() { this.runs++; return 'Hello ' + this.session.userName + ' ' + this.count; }`,
  ),
  'components/show-case.hbs': `
    <p id="greeting" title={{this.greeting}}>{{this.greeting}}</p>
    <a href="/rows/{{this.count}}">{{shout-text "hey" times=this.count}}</a>
    {{#if this.count}}<b>{{@subtitle}}</b>{{/if}}
    <PlainFrame @width={{this.count}}><i id="yielded" lang={{this.session.userName}}>{{this.count}}</i></PlainFrame>
    <ol>{{#each this.rows as |row|}}<li>{{row.name}}</li>{{/each}}</ol>`,
  'components/plain-frame.hbs': `<div data-width={{@width}}>{{yield}}</div>`,
  'components/tally-mark.js': component('tallyMark', '@service tally;'),
  'components/tally-mark.hbs': `{{this.tally.doubled}}`,
  'services/tally.js': `${imports}
    export default class extends services.default {
      @tracked count = 1;
      get doubled() { return this.count * 2; }
    }`,
  'helpers/shout-text.js': `
    import Helper from '@ember/component/helper';
    import { tracked } from '@glimmer/tracking';
    export default class extends Helper {
      @tracked mark = '!';
      compute([text], { times }) { return text + this.mark.repeat(times); }
    }`,
};

/** `parts.cart.change()` and `parts.meter.change()` make every untracked write, or the tracked form of each. */
export function staleValues(hasMistake: boolean) {
  const field = hasMistake ? '' : '@tracked';
  const inPlace = `
    this.crate.inner.weight = 2;
    this.fruit.push('plum');
    this.seeds.push('pip');
    this.prices.set('plum', 3);
    this.tags.add('ripe');
    this.order.reverse();`;
  const byAssignment = `
    this.crate = { inner: { weight: 2 } };
    this.fruit = [...this.fruit, 'plum'];
    this.seeds = [...this.seeds, 'pip'];
    this.prices = new Map([...this.prices, ['plum', 3]]);
    this.tags = new Set([...this.tags, 'ripe']);
    this.order = this.order.toReversed();`;
  return {
    'components/fruit-cart.js': component(
      'cart',
      `${field} total = 1;
       ${field} label = 'before';
       ${field} isOpen = false;
       ${field} price = 2;
       ${field} apiToken = 'one';
       @tracked crate = { inner: { weight: 1 } };
       @tracked fruit = ['fig'];
       @tracked seeds = [];
       @tracked order = ['a', 'b'];
       @tracked prices = new Map([['fig', 1]]);
       @tracked tags = new Set(['new']);
       // None of these three leaves the page behind.
       level = 1; draft = 'a'; same = { size: 1 };
       get seedCount() { return this.seeds.length; }
       get doubled() { return this.price * 2; }
       get outside() { return window.outside ?? 'in'; }
       change = () => {
         this.total = 7; this.label = 'after'; this.isOpen = true; this.price = 5; this.apiToken = 'two';
         this.level = 2; this.same = { size: 1 }; this.draft = document.querySelector('#draft').value = 'ab';
         ${hasMistake ? inPlace : byAssignment}
       };`,
    ),
    'components/fruit-cart.hbs': `
      <button type="button" {{on "click" this.change}}>Change</button>
      {{this.total}} {{this.crate.inner.weight}} {{this.seedCount}} {{this.doubled}} {{this.outside}} {{this.apiToken}}
      {{#if this.isOpen}}open{{/if}} {{#if this.level}}level{{/if}} {{this.same.size}}
      <input id="draft" value={{this.draft}}>
      {{#each this.fruit as |name|}}{{name}}{{/each}}
      {{#each this.order as |letter|}}{{letter}}{{/each}}
      {{#each-in this.prices as |name price|}}{{price}}{{/each-in}}
      {{#each this.tags as |tag|}}{{tag}}{{/each}}
      <OuterShelf @label={{this.label}} /><OuterShelf @label={{this.label}} />`,
    'components/outer-shelf.hbs': `<InnerShelf @text={{@label}} />`,
    'components/inner-shelf.hbs': `<i>{{@text}}</i>`,
    // Its template has no block, so none of its references can be reached.
    'components/level-meter.js': component(
      'meter',
      `${field} level = 1; ${field} tone = 'calm'; change() { this.level = 9; this.tone = 'loud'; }`,
    ),
    'components/level-meter.hbs': `<hr data-level={{this.level}} class="meter {{this.tone}}">`,
  };
}

export function missingPaths(hasMistake: boolean) {
  const either = (wrong: string, right: string) => (hasMistake ? wrong : right);
  return {
    'routes/bare.js': `${imports}
      import Route from '@ember/routing/route';
      export default class extends Route {
        @service session;
        model() { return { first_name: 'Ada', nickname: 'A' }; }
      }`,
    'controllers/bare.js': `${imports}
      import Controller from '@ember/controller';
      export default class extends Controller { ${either('', '@service session;')} }`,
    'templates/bare.hbs': `<h2>Bare</h2>
      {{@model.${either('frist_name', 'first_name')}}} {{@model.middle_name}} {{this.session.userName}}
      {{${either('this', '@model')}.nickname}}
      <NoteCard @author="Ada" /> <NoteLine @heading="News" />
      <ShowCase /> <TallyMark /> <FruitCart /> <LevelMeter />`,
    'components/note-card.js': component(
      'card',
      `title = 'Note'; items = []; errors = []; stated = 1; fail() { this.errors2 = this.status = this.titles = 1; }`,
    ),
    // The keys on the second line are optional, or are set later.
    'components/note-card.hbs': `{{this.${either('titel', 'title')}}} {{${either('this.author', '@author')}}}
      {{this.item}} {{this.status}} {{this.state}} {{this.error}} {{@footer}}`,
    'components/note-line.hbs': `<p>{{@${either('haeding', 'heading')}}} {{@icon}}</p>`,
  };
}

export const fixtureFiles = (hasMistake: boolean) => ({
  ...showcase,
  ...staleValues(hasMistake),
  ...missingPaths(hasMistake),
});

/** Works on the builds that have a module loader. */
export async function showFixture(page: Page, build: Build, hasMistake: boolean) {
  const compiler = readText(await buildEmptyApp(build), 'template-compiler.cjs');
  await page.evaluate(await toAmd('shelf', withCompiledTemplates(fixtureFiles(hasMistake), build, compiler)));
  await page.evaluate(`fixture.visit('/bare')`);
  await page.getByRole('heading', { name: 'Bare' }).waitFor();
}
