import { limits } from '../../extension/protocol/limits.ts';
import type { Context } from './context.ts';
import { type ArgumentsOf, type Parameter, type Parameters, parseToolArguments } from './parameters.ts';

interface ToolSpec<P extends Parameters> {
  name: string;
  title: string;
  description: string;
  parameters: P;
  /** A tool that acts may change the app, and through it the app's server. */
  acts?: boolean;
  /** Throws if the arguments do not go together. It runs before the browser starts. */
  validate?(args: ArgumentsOf<P>): void;
  /** Returns the answer's lines. An error's message is the answer too, so it must be one clear sentence. */
  run(context: Context, args: ArgumentsOf<P>): Promise<(string | false | undefined)[]>;
}

export interface Tool extends Omit<ToolSpec<Parameters>, 'run' | 'validate'> {
  /** Checks the arguments, and returns the function that runs the tool with them. */
  prepare(given: Record<string, unknown> | undefined): (context: Context) => Promise<string>;
}

export function defineTool<const P extends Parameters>({ run, validate, ...spec }: ToolSpec<P>): Tool {
  return {
    ...spec,
    prepare(given) {
      const args = parseToolArguments(spec.name, spec.parameters, given);
      validate?.(args);
      return async (context) => (await run(context, args)).filter(Boolean).join('\n');
    },
  };
}

export const appParameter = {
  app: { type: 'string', description: 'Only if the page has several apps: a name or number' },
} as const satisfies Record<string, Parameter>;

export const pageParameters = {
  offset: { type: 'integer', minimum: 0, description: 'How many rows to skip' },
  limit: { type: 'integer', minimum: 1, maximum: limits.rows, description: 'The most rows to list' },
} as const satisfies Record<string, Parameter>;

export const sourcesParameter = {
  sources: {
    type: 'boolean',
    description: 'Map each stack to its source file and line. The page then fetches its source maps',
  },
} as const satisfies Record<string, Parameter>;
