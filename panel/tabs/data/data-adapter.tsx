import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { dataAdapterName } from '../../../extension/protocol/data.ts';
import { Banner, Notice } from '../../ui/notice.tsx';
import { useDataTabState } from './tab-state.ts';

const offer =
  'This app has a data adapter for a store that is not Ember Data. Showing its records runs the app’s code.';

function DataAdapterButton(): JSX.Element {
  const { store, type } = useDataTabState();
  const isOn = store.value === dataAdapterName;
  const toggle = (): void =>
    batch(() => {
      store.value = isOn ? undefined : dataAdapterName;
      type.value = undefined;
    });
  return (
    <button type="button" class="button" onClick={toggle}>
      {isOn ? 'Stop using the data adapter' : 'Use the data adapter'}
    </button>
  );
}

/** Fills the view of an app that has only a data adapter. */
export function DataAdapterOffer(): JSX.Element {
  return (
    <Notice title="No Ember Data store" action={<DataAdapterButton />}>
      {offer}
    </Notice>
  );
}

export function DataAdapterBanner(): JSX.Element {
  const isOn = useDataTabState().store.value === dataAdapterName;
  return (
    <Banner>
      {isOn ? 'The app’s data adapter supplies these records.' : offer} <DataAdapterButton />
    </Banner>
  );
}
