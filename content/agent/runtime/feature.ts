import type { Endpoint } from '../../../extension/protocol/schema.ts';
import type { Endpoints } from './endpoints.ts';
import type { Monitor } from './recording/monitor.ts';
import type { Recorder } from './recording/recording.ts';
import type { Recogniser } from './subjects.ts';

/** All that a feature gives to the runtime. The runtime never imports a feature. */
export interface Feature<Contract extends Record<string, Endpoint>> {
  endpoints: Endpoints<Contract>;
  /** Supplies the preview and the inspector's sections for objects that only this feature understands. */
  recogniser?: Recogniser;
  /** Gives the feature `Record`, `Stop` and `Reload and record`. */
  recorder?: Recorder;
  /** Watches every app for as long as the panel is open. */
  monitor?: Monitor;
}

export type AnyFeature = Omit<Feature<never>, 'endpoints'> & { endpoints: object };
