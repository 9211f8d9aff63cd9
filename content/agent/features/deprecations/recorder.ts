import {
  type Deprecation,
  maxDeprecationGroups,
  maxStacksPerGroup,
} from '../../../../extension/protocol/deprecations.ts';
import { clip } from '../../../../extension/protocol/limits.ts';
import { type Frame, isLibrary } from '../../../../extension/protocol/stacks.ts';
import {
  deprecationCoverage,
  dropDeprecateFrames,
  watchDeprecations,
  watchBootDeprecations,
} from '../../../ember/deprecations/watch.ts';
import { type Stop, stopAll } from '../../../ember/patch.ts';
import type { Recorder } from '../../runtime/recording/recording.ts';
import { watchSources } from '../../runtime/recording/sources.ts';
import { captureStack, framesOf } from '../stacks/frames.ts';

/** A group holds all deprecations with the same id, or with the same message if they have no id. */
export interface Group extends Deprecation {
  key: string;
  count: number;
  stacks: Map<string, { message: string; count: number; frames: Frame[]; error: Error }>;
}

const maxSignatureFrames = 8;

/**
 * Identifies a stack by its nearest frame in the app. When Ember and the app share one bundle, only a source map
 * could say which frame that is, so the top frames identify the stack instead.
 */
function signatureOf(frames: Frame[]): string {
  const firstAppFrame = frames.findIndex(({ url }) => !isLibrary(url));
  const significant =
    firstAppFrame > 0 ? frames.slice(firstAppFrame, firstAppFrame + 1) : frames.slice(0, maxSignatureFrames);
  return significant.map(({ url, line, column }) => `${url}:${line}:${column}`).join();
}

/** Counts a deprecation in its group. Returns the group only if it is new. */
function addToGroup(groups: Map<string, Group>, deprecation: Deprecation): Group | undefined {
  const message = clip(deprecation.message);
  const key = clip(deprecation.id || message);
  const group: Group = groups.get(key) ?? { ...deprecation, message, key, count: 0, stacks: new Map() };
  const error = captureStack(`Deprecation ${key}`);
  const frames = dropDeprecateFrames(framesOf(error));
  const signature = signatureOf(frames);
  const stack = group.stacks.get(signature);
  if (stack) stack.count++;
  else if (group.stacks.size < maxStacksPerGroup)
    group.stacks.set(signature, { message, count: 1, frames, error });
  groups.set(key, group);
  return ++group.count === 1 ? group : undefined;
}

/** Holds the deprecations raised before any app has booted, when there is no scope yet. The first app takes them. */
let bootBuffer: { groups: Map<string, Group>; dropped: number; stop: Stop } | undefined;

export const bootState = (): { wasRecorded: boolean } => ({ wasRecorded: false });

function dropOldest(groups: Map<string, Group>): boolean {
  return groups.size > maxDeprecationGroups && groups.delete(groups.keys().next().value as string);
}

function takeBootBuffer(): typeof bootBuffer {
  const taken = bootBuffer;
  bootBuffer = undefined;
  taken?.stop();
  return taken;
}

export const deprecationRecorder: Recorder<Group> = {
  name: 'deprecations',
  capacity: maxDeprecationGroups,

  beforeEmber() {
    const stop = watchBootDeprecations((deprecation) => {
      if (bootBuffer && addToGroup(bootBuffer.groups, deprecation) && dropOldest(bootBuffer.groups))
        bootBuffer.dropped++;
    });
    bootBuffer = { groups: new Map(), dropped: 0, stop };
    return takeBootBuffer;
  },

  start({ app, shared }, recording) {
    const buffer = takeBootBuffer();
    if (buffer && app.build !== 'production') {
      for (const group of buffer.groups.values()) recording.add(group);
      shared(bootState).wasRecorded = true;
      recording.dropped += buffer.dropped;
    }
    const groups = new Map(recording.entries().map((group) => [group.key, group]));
    function onDeprecation(deprecation: Deprecation): void {
      const newGroup = addToGroup(groups, deprecation);
      dropOldest(groups);
      if (newGroup) recording.add(newGroup);
      else recording.changed();
    }
    const gap = (): string | undefined =>
      deprecationCoverage(app) === 'none' ? 'A production build has no deprecations to record.' : undefined;
    return stopAll([
      recording.onChange(() => recording.size === 0 && groups.clear()),
      watchSources(recording, [
        { name: 'Deprecations', watch: () => watchDeprecations(app, onDeprecation), gap },
      ]),
    ]);
  },
};
