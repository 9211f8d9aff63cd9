import type { RecordState } from '../../../extension/protocol/data.ts';

/** A state of the machine that each record had up to Ember Data 4.4, such as `root.loaded.saved`. */
export interface MachineState {
  stateName?: string;
}

interface RecordStatus {
  loaded: boolean;
  states: RecordState[];
}

/** There are few state names and they are read for every record, so each is parsed once. */
const statusByPath = new Map<string, RecordStatus>();

export function statusFromPath(path = 'root.empty'): RecordStatus {
  let status = statusByPath.get(path);
  if (!status) {
    const segments = path.split('.');
    const stateIf = (segment: string, state: RecordState): RecordState[] =>
      segments.includes(segment) ? [state] : [];
    status = {
      loaded: !/\.(empty|loading|deleted\.saved)$/.test(path),
      states: [
        ...stateIf('created', 'new'),
        ...stateIf('updated', 'modified'),
        ...stateIf('deleted', 'deleted'),
        ...stateIf('inFlight', 'saving'),
        ...stateIf('invalid', 'invalid'),
      ],
    };
    statusByPath.set(path, status);
  }
  return status;
}
