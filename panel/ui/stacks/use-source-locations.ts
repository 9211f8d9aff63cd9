import { useEffect, useState } from 'preact/hooks';
import type { Frame } from '../../../extension/protocol/stacks.ts';
import { useWorkspace } from '../context.ts';
import { type SourceLocation, sourceLocationsOf } from './source-locations.ts';

/** The places of each stack, once the source maps are read. It has the page fetch them, so only on request. */
export function useSourceLocations(stacks: Frame[][]): SourceLocation[][] | undefined {
  const { app } = useWorkspace();
  const [places, setPlaces] = useState<SourceLocation[][] | undefined>(undefined);
  useEffect(() => {
    let wanted = true;
    void Promise.all(stacks.map((frames) => sourceLocationsOf(app, frames))).then(
      (all) => wanted && setPlaces(all),
    );
    return () => void (wanted = false);
  }, [app, JSON.stringify(stacks)]);
  return places;
}
