import { signal } from '@preact/signals';
import { detailOf } from '../../extension/protocol/events.ts';
import { shownEvent } from '../../extension/protocol/shown.ts';

/** False while another DevTools tab covers the panel. Feeds then close, and the page is left alone. */
export const shown = signal(true);

addEventListener(shownEvent, (event) => (shown.value = detailOf(event) === true));
