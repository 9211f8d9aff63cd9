import * as v from 'valibot';
import { call, feed, listOf, takes, Text } from './schema.ts';

export const mostFacts = 1_000;

export const Fact = v.object({
  name: Text,
  /** With any secret masked. */
  text: Text,
  masked: v.optional(v.boolean()),
  /** The whole of a masked value, only once the user has asked. */
  revealed: v.optional(Text),
  note: v.optional(Text),
});
export type Fact = v.InferOutput<typeof Fact>;

export const InfoSection = v.object({
  title: Text,
  facts: listOf(Fact, mostFacts),
  /** Where the facts come from, or why there are none. */
  note: v.optional(Text),
});
export type InfoSection = v.InferOutput<typeof InfoSection>;

export const Info = v.object({ version: v.optional(Text), sections: listOf(InfoSection, 20) });
export type Info = v.InferOutput<typeof Info>;

export const infoContract = {
  /** `version` is one that was read from the scripts. */
  'info.summary': feed(takes<{ reveal: boolean; version: string | undefined }>(), Info),
  /** Has the page fetch its scripts again, to look for Ember's version. */
  'info.fetchVersion': call(takes(), v.optional(Text)),
};

const versionMarks = [
  /_OVERRIDE_DEPRECATION_VERSION ?\?\? ?["'`](\d+\.\d+\.\d[\w.+-]{0,40})["'`]/,
  /registerCoreLibrary\(["'`]Ember["'`], ?["'`](\d+\.\d+\.\d[\w.+-]{0,40})["'`]/,
  /\/ember\/version\.js\s+(?:var|const) \w+ = ["'](\d+\.\d+\.\d[\w.+-]{0,40})["']/,
];

/** A Vite build keeps Ember's version in no object that can be reached, but its text still has it. */
export function versionInScript(code: string): string | undefined {
  return versionMarks.map((mark) => mark.exec(code)?.[1]).find(Boolean);
}
