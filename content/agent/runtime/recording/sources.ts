import { recordFault } from '../../../ember/faults.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import { messageOf } from '../../../ember/reflect.ts';

/** One kind of event that a recorder watches. */
export interface Source {
  /** What it records, as the subject of a sentence, such as `Renders`. */
  name: string;
  watch(): Stop;
  /** Returns a sentence that says what is not being watched and why, or nothing if the wrappers are in place. */
  gap(): string | undefined;
}

const gapReaders = new WeakMap<object, Source['gap'][]>();

function failureText({ name }: Source, error: unknown): string {
  recordFault(error);
  return `${name} may not be recorded, because Emberscope failed: ${messageOf(error)}`;
}

/** Starts the sources of a recording. If one of them fails, the others still record, and the failure is a gap. */
export function watchSources(recording: object, sources: Source[]): Stop {
  const stops: Stop[] = [() => void gapReaders.delete(recording)];
  const readers = sources.map((source): Source['gap'] => {
    let failure: string | undefined;
    try {
      stops.push(source.watch());
    } catch (error) {
      failure = failureText(source, error);
    }
    return () => {
      try {
        return failure ?? source.gap();
      } catch (error) {
        return (failure = failureText(source, error));
      }
    };
  });
  gapReaders.set(recording, readers);
  return stopAll(stops);
}

/** Lists what a running recording cannot see now. A view says that nothing happened only if this is empty. */
export function gapsOf(recording: object): string[] {
  return (gapReaders.get(recording) ?? []).flatMap((gap) => gap() ?? []);
}
