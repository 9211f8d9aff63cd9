import type { viewsContract } from '../../../extension/protocol/views.ts';
import { guarded } from '../../ember/patch.ts';
import type { Feature } from '../feature.ts';
import { elementOf } from './area.ts';
import { openOverlay } from './overlay.ts';
import { watchPicker } from './picker.ts';
import { watchRows } from './rows.ts';
import { nodeOf } from './subject.ts';

export const viewsFeature: Feature<typeof viewsContract> = {
  'views.rows': watchRows,
  'views.pick': watchPicker,

  'views.highlight'(subscription) {
    const show = openOverlay(subscription);
    return ({ id }) => show(id === undefined ? undefined : guarded(() => nodeOf(subscription, id)));
  },

  'views.scrollTo'(scope, { id }) {
    const element = elementOf(nodeOf(scope, id));
    if (!element?.isConnected) throw new Error('It has nothing on the page to scroll to.');
    const fits = element.getBoundingClientRect().height < innerHeight;
    element.scrollIntoView({ block: fits ? 'center' : 'start', inline: 'nearest' });
  },
};
