import { useEffect, useState } from 'preact/hooks';
import type { Frame } from '../../../extension/protocol/stacks.ts';
import { useWorkspace } from '../context.ts';
import { type SourceLocation, sourceLocationsOf } from '../../../extension/client/source-locations.ts';

/** Maps each stack to source locations. It makes the page fetch source maps, so use it only on the user's request. */
export function useSourceLocations(stacks: Frame[][]): SourceLocation[][] | undefined {
  const { app } = useWorkspace();
  const [locations, setLocations] = useState<SourceLocation[][] | undefined>(undefined);
  useEffect(() => {
    let isCurrent = true;
    void Promise.all(stacks.map((frames) => sourceLocationsOf(app, frames))).then(
      (all) => isCurrent && setLocations(all),
    );
    return () => void (isCurrent = false);
  }, [app, JSON.stringify(stacks)]);
  return locations;
}
