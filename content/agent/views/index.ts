import type { viewsContract } from '../../../extension/protocol/views.ts';
import { guarded } from '../../ember/patch.ts';
import type { Feature, Scope } from '../feature.ts';
import { elementOf } from './area.ts';
import { fromPage, lastRevealed } from './from-page.ts';
import { openOverlay } from './overlay.ts';
import { watchPicker } from './picker.ts';
import { watchRows } from './rows.ts';
import { nodeOf } from './subject.ts';

function renderedElement(scope: Scope, id: number): Element {
  const node = nodeOf(scope, id);
  const element = elementOf(node);
  if (!element?.isConnected) throw new Error(`${node.name} has no element on the page.`);
  return element;
}

export const viewsFeature: Feature<typeof viewsContract> = {
  ...fromPage,
  'views.rows': watchRows,
  'views.pick': watchPicker,

  'views.highlight'(subscription) {
    const show = openOverlay(subscription);
    return ({ id }) => show(id === undefined ? undefined : guarded(() => nodeOf(subscription, id)));
  },

  'views.elementOf'(scope, { id }) {
    const element = renderedElement(scope, id);
    scope.shared(lastRevealed).element = new WeakRef(element);
    return scope.values.preview(element);
  },

  'views.scrollTo'(scope, { id }) {
    const element = renderedElement(scope, id);
    const fits = element.getBoundingClientRect().height < innerHeight;
    element.scrollIntoView({ block: fits ? 'center' : 'start', inline: 'nearest' });
  },
};
