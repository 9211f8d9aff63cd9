import type { Lookup, ModelDetails } from '../../../extension/protocol/models.ts';

/** An expression for the page, which gives the names of the AMD modules that have been evaluated. */
export const evaluatedModules = `Object.entries(window.requirejs?.entries ?? {})
  .filter(([, module]) => module.state === 'finalized' || module.finalized).map(([name]) => name)`;

export const attributesOf = ({ attributes }: ModelDetails) =>
  attributes.map(({ name, transform }) => `${name} ${transform}`);

export const outcomesOf = (lookup: Lookup | undefined) =>
  lookup?.steps.map(({ name, outcome }) => `${name} ${outcome}`).join(', ');

export const settingsOf = (lookup: Lookup | undefined) =>
  Object.fromEntries(lookup?.settings.map(({ name, value }) => [name, value?.text]) ?? []);
