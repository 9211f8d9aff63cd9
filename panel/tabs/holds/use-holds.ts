import { type Signal, signal } from '@preact/signals';
import type { AppClient } from '../../../extension/client/app-client.ts';
import type { Hold, HoldTarget } from '../../../extension/protocol/holds.ts';
import { useWorkspace } from '../../ui/context.ts';

const holdsByApp = new WeakMap<AppClient, Signal<Hold[]>>();

/** The banner keeps this up to date, so that the buttons and marks need no feed of their own. */
export function holdsOf(app: AppClient): Signal<Hold[]> {
  const holds = holdsByApp.get(app) ?? signal([]);
  holdsByApp.set(app, holds);
  return holds;
}

export function useHold({ kind, name }: HoldTarget): Hold | undefined {
  return holdsOf(useWorkspace().app).value.find((hold) => hold.kind === kind && hold.name === name);
}
