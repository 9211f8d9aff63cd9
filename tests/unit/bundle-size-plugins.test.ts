import { runInNewContext } from 'node:vm';
import { transformWithOxc } from 'vite';
import { expect, test } from 'vitest';
import { withArrowFunctions } from '../../scripts/vite-plugins/arrow-functions.ts';
import { markMembers } from '../../scripts/vite-plugins/private-members.ts';

test('a bundle gives the same results after its functions have become arrow functions', () => {
  const bundle = `(function () {
    'use strict';
    const early = double(2);
    function double(value) { return value * 2; }
    async function later() {}
    function self() { return () => this; }
    function count() { return arguments.length; }
    function Empty() {}
    function* items() { yield 1; }
    return [early, typeof later().then, self.call(5)(), self()(), count(1, 2), new Empty(), [...items()]];
  })();`;
  const rewritten = withArrowFunctions(bundle, 'iife');
  expect(rewritten.match(/(?<=var )\w+/g)).toEqual(['double', 'later']);
  expect(JSON.stringify(runInNewContext(rewritten))).toBe('[4,"function",5,null,2,{},[1]]');
});

test('a private member is marked only if every use of its name is on `this`', async () => {
  const source = `class Counter {
    private compared = 1;
    private assigned = 0;
    private destructured = 2;
    private aliased = 3;
    visible = 4;
    private constructor(private readonly step: number) {}
    private add(value: number) { return value + this.step; }
    total(other: Counter) {
      Object.assign(this, { assigned: 5 });
      const { destructured } = this;
      const read = function (this: Counter) { return this.aliased; };
      return this.add(other.compared + this.assigned + destructured + read.call(this) + this.visible);
    }
  }
  new Counter(10).total(new Counter(0));`;
  const marked = markMembers(source, (await transformWithOxc(source, 'counter.ts')).code);
  expect(new Set(marked.match(/\w+(?=\$private)/g))).toEqual(new Set(['step', 'add']));
  expect(runInNewContext(marked)).toBe(25);
});
