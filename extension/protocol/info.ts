import * as v from 'valibot';
import { call, feed, listOf, takes, Text } from './schema.ts';

export const maxFacts = 1_000;

/** One row of the Info tab. */
export const Fact = v.object({
  name: Text,
  /** The value, with any secret masked. */
  text: Text,
  masked: v.optional(v.boolean()),
  /** The unmasked value, which is sent only after the user has asked for it. */
  revealed: v.optional(Text),
  note: v.optional(Text),
});
export type Fact = v.InferOutput<typeof Fact>;

export const InfoSection = v.object({
  title: Text,
  facts: listOf(Fact, maxFacts),
  /** Where the facts come from, or why there are none. */
  note: v.optional(Text),
});
export type InfoSection = v.InferOutput<typeof InfoSection>;

export const Info = v.object({ version: v.optional(Text), sections: listOf(InfoSection, 20) });
export type Info = v.InferOutput<typeof Info>;

export const infoContract = {
  /** `version` is the Ember version that was found in the page's scripts, if any. */
  'info.summary': feed(takes<{ showSecrets: boolean; version: string | undefined }>(), Info),
  /** Makes the page fetch its scripts again and search them for Ember's version. */
  'info.fetchVersion': call(takes(), v.optional(Text)),
};
