import { useEffect, useState } from 'preact/hooks';
import type { Frame } from '../../extension/protocol/stacks.ts';
import { useWorkspace } from '../ui/context.ts';
import { type Place, placesOf } from './places.ts';

/** The places of each stack, once the source maps are read. It has the page fetch them, so only on request. */
export function usePlaces(stacks: Frame[][]): Place[][] | undefined {
  const { app } = useWorkspace();
  const [places, setPlaces] = useState<Place[][] | undefined>(undefined);
  useEffect(() => {
    let wanted = true;
    void Promise.all(stacks.map((frames) => placesOf(app, frames))).then((all) => wanted && setPlaces(all));
    return () => void (wanted = false);
  }, [app, JSON.stringify(stacks)]);
  return places;
}
