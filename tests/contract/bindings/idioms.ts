// Code that looks like a stale value or a missing path, and is right. None of it may become a finding.
import type { Case } from './cases.ts';

export const idioms: Record<string, Case> = {
  'with-changeset': {
    template:
      '{{this.draft.title}} {{this.draft.error.title.validation}} {{this.draft.titel2}} {{this.label}}',
    init: 'this.draft = Changeset({ title: "a" })',
    members: 'get label() { return this.draft.title + "!"; }',
    change: 'this.draft.set("title", "b")',
  },
  'with-proxy': {
    template:
      '{{this.state.name}} {{this.state.other}} {{#each this.list as |item|}}{{item.id}}{{/each}} {{this.size}}',
    init: `const counted = (get) => ({ get: (target, key) => (window.trapRuns = (window.trapRuns ?? 0) + 1, get(target, key)) });
      this.state = new Proxy({ name: "raw" }, counted((target, key) => (key === "name" ? "cooked" : undefined)));
      this.list = new Proxy([{ id: 1 }], counted((target, key) => (key === "0" ? { ...target[0] } : target[key])))`,
    members: 'get size() { return this.list.length + this.state.name; }',
  },
  'with-unknown-property': {
    template: '{{this.words.greeting}} {{this.words.prefx}}',
    init: 'this.words = EmberObject.extend({ prefix: "t:", unknownProperty: (key) => "t:" + key }).create()',
  },
  'with-record': {
    template:
      '{{this.project.title}} {{this.project.errors.title}} {{this.project.hasDirtyAttributes}} {{this.project.deployments.length}}',
    init: 'this.project = fixture.peek("project", 2)',
    change: 'this.project.title = "Renamed"',
  },
  'with-tracked-collections': {
    template:
      '{{#each this.list as |item|}}{{item}}{{/each}} {{this.object.a}} {{this.map.size}} {{this.sum}}',
    init: 'this.list = new builtIns.TrackedArray([1]); this.object = new builtIns.TrackedObject({}); this.map = new builtIns.TrackedMap()',
    members: 'get sum() { return this.list.length + this.map.size; }',
    change: 'this.list.push(2); this.object.a = 1; this.map.set(1, 1)',
  },
  'with-set': {
    template: '{{this.count}} {{this.options.size}} {{this.doubled}}',
    init: 'this.count = 1; this.options = { size: 1 }',
    members: 'get doubled() { return fixture.get(this, "count") * 2; }',
    change: 'fixture.set(this, "count", 2); fixture.set(this.options, "size", 2)',
  },
  'with-reassignment': {
    template: '{{#each this.items as |item|}}{{item}}{{/each}} {{this.items.length}}',
    init: 'this.items = [1]',
    tracked: ['items'],
    change: 'this.items.push(2); this.items = this.items',
  },
  'with-unbound': {
    template:
      '{{unbound this.first}} <b title="{{unbound this.first}} {{this.other}}">{{concat (unbound this.first) this.other}}</b>',
    init: 'this.first = 1; this.other = 2',
    change: 'this.first = 5',
  },
  'with-mut': {
    template: '{{this.choice}} <button type="button" {{on "click" (fn (mut this.choice) 1)}}></button>',
    init: 'this.choise = 0',
  },
  'with-fresh-values': {
    template:
      '{{this.now}} {{this.options.size}} <b style={{this.style}}></b> {{#each this.rows as |row|}}{{row.id}}{{/each}}',
    init: 'this.size = 1',
    members: `get now() { return Date.now() + this.size; } get options() { return { size: this.size }; }
      get style() { return htmlSafe("order: " + this.size); } get rows() { return [{ id: Math.random() }]; }`,
  },
  'with-memo': {
    template: '{{this.label}} {{this.found}} {{this.logged}}',
    init: 'this.cache = new Map([[1, "one"]]); this.calls = []',
    members: `get label() { return (this._label ??= "x"); } get found() { return this.cache.get(1); }
      get logged() { this.calls.push(1); return "y"; }`,
    change: 'this.cache.set(2, "two"); this.logged',
  },
  'with-same-outcome': {
    template: `{{this.isLong}} {{this.hasOdd}} {{if this.count "some" "none"}} {{#if (eq this.count 9)}}9{{/if}}
      {{#unless this.count}}0{{/unless}} {{if (is-same this.count 9) "a" "b"}} <b class="a {{if this.count "b"}}"></b>`,
    init: 'this.count = 1',
    members: 'get isLong() { return this.count > 5; } get hasOdd() { return Boolean(this.count % 2); }',
    change: 'this.count = 3',
  },
  'with-other-part': {
    template: `<ShowPart @whole={{hash part=this.part rest=this.rest}} @onPick={{fn this.change this.rest}} />
      <ShowPart @whole={{this.whole}} /> {{get this.table "a"}}`,
    init: 'this.part = 1; this.rest = 1; this.table = { a: 1 }',
    members: 'get whole() { return { part: this.part, rest: this.rest }; }',
    change: 'this.rest = 2; this.table.b = 2',
  },
  'with-direct-dom': {
    template: `<b {{on-insert this.keep}} data-x={{this.x}} style={{this.style}}><i>{{this.x}}</i>
      <textarea>{{this.text}}</textarea><input value={{this.text}}></b>`,
    init: 'this.x = 1; this.text = "a"; this.keep = (element) => { this.element = element; }',
    members: 'get style() { return htmlSafe("left: " + this.x + "px"); }',
    change: `const { element } = this;
      element.dataset.x = element.firstChild.firstChild.nodeValue = this.x = 2;
      element.style.left = "2px";
      for (const field of element.querySelectorAll("textarea, input")) field.value = this.text = "ab";`,
  },
  'with-library-object': {
    template: '{{this.player.title}} {{this.url.hash}} {{this.date}}',
    init: `this.player = new (class { _cursor = 0; get title() { return String(this._cursor && ""  || "Song"); } })();
      this.url = new URL("http://localhost/"); this.date = new Date(0)`,
    change: 'this.player._cursor++',
  },
  'with-optional-keys': {
    template: `{{this.row.state}} {{this.row.startRate}} {{this.row.mount}} {{this.row.note}} {{this.error}} {{@size}} {{@footer}}
      {{#each this.people as |person|}}{{person.nickname}}{{/each}}`,
    init: `this.row = { stage: 1, startDate: 1, count: 1, notes: [] }; this.errors = []; this.size = given[1].size ?? 3;
      this.people = [{ nickName: "a" }, { nickname: "b" }]`,
  },
  'with-classic-class': {
    base: 'ClassicComponent',
    template: '{{this.label}} {{this.session.isAuthenticated}} {{this.subtitle}}',
    members: 'label = "a";',
    change: 'this.set("label", "b")',
  },
};
