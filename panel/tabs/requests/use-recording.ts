import { useLayoutEffect } from 'preact/hooks';
import { useWorkspace } from '../../ui/context.ts';

/** Requests are recorded from the moment that Data opens, so that they are there when the user looks. */
export function useRequestRecording(): void {
  const { app } = useWorkspace();
  // If it fails, Requests says that it is not recording, and its Record button says why.
  useLayoutEffect(() => void app.call('requests.begin', {}).catch(() => {}), [app]);
}
