import { signal } from '@preact/signals';
import { detailOf } from '../../extension/protocol/events.ts';
import { panelVisibilityEvent } from '../../extension/protocol/panel-visibility.ts';

/** False while another DevTools tab covers the panel. Feeds then close, and the page is left alone. */
export const isPanelVisible = signal(true);

addEventListener(panelVisibilityEvent, (event) => (isPanelVisible.value = detailOf(event) === true));
