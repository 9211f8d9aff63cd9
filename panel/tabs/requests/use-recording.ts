import { useLayoutEffect } from 'preact/hooks';
import { useWorkspace } from '../../ui/context.ts';

/** Requests are recorded from the moment that Data opens, so that they are there when the user looks. */
export function useRequestRecording(): void {
  const { app } = useWorkspace();
  // A failure is ignored here. The Requests view then says that it is not recording, and pressing Record shows the error.
  useLayoutEffect(() => void app.call('requests.begin', {}).catch(() => {}), [app]);
}
