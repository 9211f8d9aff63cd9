// Collects Emberscope's own errors, from the agents and from the panel, into one list.
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { FrameFault } from '../../../extension/client/frames.ts';
import { createFaultLog } from '../../../extension/protocol/fault-log.ts';
import type { Fault } from '../../../extension/protocol/faults.ts';
import { isSecretSetting, maskUrlSecrets } from '../../../extension/protocol/secrets.ts';
import { messageOf } from '../../ui/message-of.ts';
import { plural } from '../../ui/plural.ts';

export interface ListedFault extends Fault {
  location: 'the page' | 'an iframe' | 'the panel';
}

export const faultsTitle = 'Errors in Emberscope';

export const FaultsContext = createContext<ReadonlySignal<ListedFault[]>>(signal([]));

export function useFaults(): ListedFault[] {
  return useContext(FaultsContext).value;
}

function watchPanelFaults(): ReadonlySignal<Fault[]> {
  const log = createFaultLog();
  const faults = signal<Fault[]>([]);
  function record(error: unknown): void {
    log.add(messageOf(error), (error instanceof Error && error.stack) || '');
    faults.value = log.list();
  }
  // A postponed ResizeObserver notification also fires this event, with no error. It is harmless.
  addEventListener('error', ({ error }) => error != null && record(error));
  addEventListener('unhandledrejection', ({ reason }) => record(reason));
  return faults;
}

/** Starts to record the panel's uncaught errors, and lists them after those of the agents. */
export function collectFaults(frameFaults: ReadonlySignal<FrameFault[]>): ReadonlySignal<ListedFault[]> {
  const panelFaults = watchPanelFaults();
  return computed(() => [
    ...frameFaults.value.map(({ isInIframe, ...fault }): ListedFault => ({
      ...fault,
      location: isInIframe ? 'an iframe' : 'the page',
    })),
    ...panelFaults.value.map((fault): ListedFault => ({ ...fault, location: 'the panel' })),
  ]);
}

/** A message or a stack may quote one of the app's URLs, and a URL may hold a secret. */
export function maskFault(fault: ListedFault): ListedFault {
  return {
    ...fault,
    message: maskUrlSecrets(fault.message, isSecretSetting),
    stack: maskUrlSecrets(fault.stack, isSecretSetting),
  };
}

/** Returns text such as `3 times in the page`. */
export function occurrencesOf({ count, location }: ListedFault): string {
  return `${count === 1 ? 'once' : plural(count, 'time')} in ${location}`;
}
