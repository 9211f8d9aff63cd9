import * as v from 'valibot';
import { FaultList } from './faults.ts';
import { call, Count, feed, listOf, takes, Text } from './schema.ts';
import { Value } from './value.ts';

export const AppEntry = v.object({ id: Count, name: Text, root: Text });
export type AppEntry = v.InferOutput<typeof AppEntry>;

/** The app of the page before a reload, which has not booted in the new page. */
export const AwaitedApp = v.object({ name: Text, isLoading: v.boolean(), error: v.optional(Text) });
export type AwaitedApp = v.InferOutput<typeof AwaitedApp>;

/** What a frame's agent reports for as long as it is connected. */
export const FrameReport = v.object({
  /** The agent's id. A new id means a new agent, so all earlier app ids and handles are invalid. */
  agent: Count,
  apps: listOf(AppEntry, 200),
  /** An app is on the page, but it booted before the hook could see it. */
  hasUnreachableApp: v.boolean(),
  awaitedApp: v.optional(AwaitedApp),
  /** These belong to the frame and not to an app, because one of them may be why no app is listed. */
  faults: FaultList,
});
export type FrameReport = v.InferOutput<typeof FrameReport>;

export const AppStatus = v.object({
  version: v.optional(Text),
  build: v.optional(v.picklist(['development', 'production'])),
  url: v.optional(Text),
  application: Value,
  container: Value,
});
export type AppStatus = v.InferOutput<typeof AppStatus>;

export const appContract = {
  'app.status': feed(takes(), AppStatus),
  /** The frame's present URL, less its fragment. */
  'app.frameUrl': call(takes(), Text),
  /** The URLs by which DevTools may know the app's frame. */
  'app.frameAliases': call(takes(), listOf(Text, 3)),
};
