import { addonBuilds } from '../../apps/addons/site.ts';
import { contractOn, expect } from '../../support/protocol/index.ts';
import { expectFinding, renderFindings } from './steps.ts';

const components = `(async () => {
  const { Component, modifier, tracked } = fixture.imports;
  class State {}
  for (const [key, value] of Object.entries({ items: [{ price: 1 }], seats: 0, free: 0, isOpen: false, left: 0, right: 0 }))
    fixture.decorate(State, key, tracked, () => value);
  const state = (window.state = new State());
  class WithState extends Component { state = state; }
  fixture.register('modifier:run', modifier((element, [work]) => void work(), { eager: false }));
  await fixture.addComponent('item-price', '<li>{{this.text}}</li>', class extends Component {
    get text() { return this.args.item.price.toFixed(2); }
  });
  await fixture.addComponent('price-list', '{{#each this.state.items as |item|}}<ItemPrice @item={{item}} />{{/each}}', class extends WithState {});
  await fixture.addComponent('seat-taker', '{{this.text}}', class extends Component {
    // Up to Ember 3.28 the write in the constructor is only deprecated, and the one in the getter throws.
    constructor(owner, args) { super(owner, args); state[args.counter] = 1; }
    get text() { state[this.args.counter] = 2; return 'Taken'; }
  });
  await fixture.addComponent('seat-plan', '{{#if this.state.isOpen}}{{this.state.seats}} <SeatTaker @counter={{@counter}} />{{/if}}', class extends WithState {});
  await fixture.addComponent('stereo-pair', '{{#if this.state.isOpen}}<b {{run this.raiseLeft}} {{run this.raiseRight}}>{{this.state.left}}</b>{{/if}}', class extends WithState {
    raiseLeft = () => state.right < this.args.limit && (state.left = state.right + 1);
    raiseRight = () => state.left < this.args.limit && (state.right = state.left + 1);
  });
  await fixture.addComponent('bad-focus', '{{#if this.state.isOpen}}<input {{run this.focus}}>{{/if}}', class extends WithState {
    focus() { throw new Error('No focus'); }
  });
})()`;

interface Mistake {
  name: string;
  /** The template and the change that follows, with the mistake and without it. */
  failing: [template: string, change: string];
  passing?: [template: string, change: string, text: string];
  summary: RegExp;
  isDevelopmentOnly?: boolean;
}

const open = 'state.isOpen = true';
const mistakes: Mistake[] = [
  {
    name: 'a getter that throws in the third item',
    failing: ['<PriceList />', 'state.items = [...state.items, { price: 2 }, {}]'],
    passing: ['<PriceList />', 'state.items = [...state.items, { price: 2 }, { price: 3 }]', '3.00'],
    summary: /^<ItemPrice> threw while rendering: .*toFixed/,
  },
  {
    name: 'a constructor that writes what its parent has rendered',
    failing: ['<SeatPlan @counter="seats" />', open],
    passing: ['<SeatPlan @counter="free" />', open, 'Taken'],
    summary: /^<SeatTaker> wrote seats of State after .*seat-plan.* had read it in the same render$/,
    isDevelopmentOnly: true,
  },
  {
    name: 'two tracked values that keep invalidating each other',
    failing: ['<StereoPair @limit={{1000000}} />', open],
    passing: ['<StereoPair @limit={{60}} />', open, '59'],
    summary: /^Rendering went into an endless loop, in which \S+\.left and \S+\.right kept changing$/,
  },
  {
    name: 'a modifier that throws',
    failing: ['<BadFocus />', open],
    summary: /^(The modifier {{run}}|A modifier) in <BadFocus> threw: No focus$/,
  },
];

for (const build of addonBuilds) {
  contractOn(build.name, ({ test }) => {
    for (const { name, failing, passing, summary, isDevelopmentOnly } of mistakes) {
      if (isDevelopmentOnly && build.mode !== 'development') continue;
      test(`${name} is a finding`, async ({ page, agent, boot, errors }) => {
        async function render(template: string, change: string) {
          await page.evaluate(`fixture.show(${JSON.stringify(template)})`);
          await page.evaluate(`void setTimeout(() => { ${change} })`);
        }
        await boot();
        await page.evaluate(components);
        if (passing) {
          await render(passing[0], passing[1]);
          await page.getByText(passing[2]).first().waitFor();
          expect(await renderFindings(agent)).toEqual([]);
          await page.evaluate(`fixture.show('')`);
          await page.evaluate(`void Object.assign(state, { items: [{ price: 1 }], isOpen: false })`);
        }
        errors.allow(/toFixed|You attempted to update|infinite rendering|Maximum call stack|No focus/);
        await render(...failing);
        await expectFinding(agent, summary);
      });
    }
  });
}
