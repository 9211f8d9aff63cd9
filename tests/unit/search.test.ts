import { expect, test } from 'vitest';
import { nameMatcher } from '../../extension/protocol/search.ts';

test.each(['my-widget', 'MyWidget', ' my  widget ', '<MyWidget>'])('%j finds my-widget', (search) => {
  expect(['my-widget', 'Ui::MyWidget', 'my-gadget'].map(nameMatcher(search)!)).toEqual([true, true, false]);
});
