import type { RecordState } from '../../../extension/protocol/data.ts';

/** A state of the machine that each record had up to Ember Data 4.4, such as `root.loaded.saved`. */
export interface MachineState {
  stateName?: string;
}

interface Meaning {
  loaded: boolean;
  states: RecordState[];
}

const meanings = new Map<string, Meaning>();

export function meaningOf(path = 'root.empty'): Meaning {
  let meaning = meanings.get(path);
  if (!meaning) {
    const steps = path.split('.');
    const when = (step: string, state: RecordState): RecordState[] => (steps.includes(step) ? [state] : []);
    meaning = {
      loaded: !/\.(empty|loading|deleted\.saved)$/.test(path),
      states: [
        ...when('created', 'new'),
        ...when('updated', 'modified'),
        ...when('deleted', 'deleted'),
        ...when('inFlight', 'saving'),
        ...when('invalid', 'invalid'),
      ],
    };
    meanings.set(path, meaning);
  }
  return meaning;
}
