// One description of a tool's arguments gives their JSON schema, their type, and a sentence for each mistake.
import { clip } from '../../extension/protocol/limits.ts';

export interface Parameter {
  type: 'string' | 'boolean' | 'integer';
  description: string;
  required?: true;
  /** Whether a required string may be empty. An optional one that is empty counts as absent. */
  allowsEmpty?: true;
  minimum?: number;
  maximum?: number;
  maxLength?: number;
}

export type Parameters = Record<string, Parameter>;

interface Types {
  string: string;
  boolean: boolean;
  integer: number;
}

export type ArgumentsOf<P extends Parameters> = {
  [Name in keyof P]: Types[P[Name]['type']] | (P[Name] extends { required: true } ? never : undefined);
};

const defaultMaxLength = 2_000;

export function schemaOf(parameters: Parameters): { type: 'object'; [keyword: string]: unknown } {
  const entries = Object.entries(parameters);
  return {
    type: 'object',
    properties: Object.fromEntries(
      entries.map(([name, { type, description, minimum, maximum }]) => [
        name,
        { type, description, minimum, maximum },
      ]),
    ),
    required: entries.filter(([, { required }]) => required).map(([name]) => name),
    additionalProperties: false,
  };
}

const shown = (value: unknown): string => clip(JSON.stringify(value), 60);

/** Models often send a number as text or the reverse, and the meaning is clear, so both are accepted. */
function convert(name: string, parameter: Parameter, value: unknown): Types[keyof Types] {
  const { type, minimum = 0, maximum = Number.MAX_SAFE_INTEGER, maxLength = defaultMaxLength } = parameter;
  if (type === 'boolean') {
    if (typeof value === 'boolean' || value === 'true' || value === 'false') return String(value) === 'true';
    throw new Error(`The argument ${name} must be true or false, not ${shown(value)}.`);
  }
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  if (type === 'string') {
    if (text === undefined) throw new Error(`The argument ${name} must be a string, not ${shown(value)}.`);
    if (text.length > maxLength)
      throw new Error(`The argument ${name} may have at most ${maxLength} characters.`);
    return text;
  }
  const number = Number(text);
  if (Number.isInteger(number) && number >= minimum && number <= maximum) return number;
  const range = parameter.maximum === undefined ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`;
  throw new Error(`The argument ${name} must be a whole number ${range}, not ${shown(value)}.`);
}

export function parseToolArguments<P extends Parameters>(
  tool: string,
  parameters: P,
  given: Record<string, unknown> = {},
): ArgumentsOf<P> {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(parameters, name));
  if (unknown !== undefined)
    throw new Error(
      `${tool} has no argument ${shown(unknown)}: it takes ${Object.keys(parameters).join(', ')}.`,
    );
  const entries = Object.entries(parameters).map(([name, parameter]) => {
    const value = given[name] ?? undefined;
    const isBlank = typeof value === 'string' && value.trim() === '' && !parameter.allowsEmpty;
    if (value !== undefined && !isBlank) return [name, convert(name, parameter, value)];
    if (parameter.required) throw new Error(`${tool} needs the argument ${name}.`);
    return [name, undefined];
  });
  return Object.fromEntries(entries) as ArgumentsOf<P>;
}
