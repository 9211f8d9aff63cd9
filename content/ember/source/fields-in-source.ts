// Most of an AMD app's models have not been evaluated, and Emberscope must not evaluate them, so it reads their text.
import { dasherize } from '../resolver/naming.ts';
import {
  defaultAccessLength,
  hasSequence,
  insideBrackets,
  isIdentifier,
  objectProperties,
  soleString,
  splitAtCommas,
  stringValue,
  tokenize,
  type Tokens,
} from './tokens.ts';
import type { Field } from '../store/reader.ts';

/** Stands for an option whose value only running the module would give. */
export const setByCode = Symbol('set by code');

type FragmentMacro = NonNullable<Field['fragment']>['macro'];

/** One use of `attr`, `belongsTo` or `hasMany`. */
interface Macro {
  kind: Field['kind'];
  /** The arguments are `undefined` for a decorator that is not called, as in `@attr title`. */
  args: Tokens | undefined;
  /** The macro of ember-data-model-fragments, if it is one of those. */
  fragment?: FragmentMacro;
}

/** Babel names the import of `ember-data/attr` `_attr`. */
const kindsByMacro = new Map<string | undefined, Field['kind']>([
  ['attr', 'attribute'],
  ['_attr', 'attribute'],
  ['belongsTo', 'belongsTo'],
  ['hasMany', 'hasMany'],
]);

const fragmentMacros = new Map<string | undefined, FragmentMacro>([
  ['fragment', 'fragment'],
  ['fragmentArray', 'fragment-array'],
]);

/** Minifiers write `!0` and `!1` for the booleans. */
const constants = new Map<string, unknown>([
  ['true', true],
  ['!0', true],
  ['false', false],
  ['!1', false],
  ['null', null],
]);

/** Reads the forms that compilers give a macro, such as `DS.attr(…)`, `(0, _model.attr)(…)` and `t.attr`. */
function macroAt(tokens: Tokens, start: number): Macro | undefined {
  const isWrapped = hasSequence(tokens, start, '(', '0', ',');
  let index = isWrapped ? start + 3 : start;
  let name: string | undefined;
  while (isIdentifier(tokens[index])) {
    name = tokens[index++];
    index += defaultAccessLength(tokens, index);
    if (tokens[index] !== '.') break;
    index++;
  }
  if (isWrapped) index++;
  const args = tokens[index] === '(' ? insideBrackets(tokens, index) : undefined;
  // Other code has functions of these names too, but does not give them a model's name.
  const fragment = stringValue(args?.[0]) === undefined ? undefined : fragmentMacros.get(name);
  const kind = fragment ? 'attribute' : kindsByMacro.get(name);
  return kind && { kind, args, fragment };
}

/** A decorator is either written in the list, or was assigned to a variable before the class. */
function macroAmong(decorators: Tokens, variables: Map<string, Macro>): Macro | undefined {
  return splitAtCommas(decorators)
    .map((decorator) => macroAt(decorator, 0) ?? variables.get(decorator.join('')))
    .find(Boolean);
}

function optionValue(expression: Tokens | undefined): unknown {
  if (!expression) return undefined;
  const text = expression.join('');
  if (constants.has(text)) return constants.get(text);
  return soleString(expression) ?? (text && !Number.isNaN(Number(text)) ? Number(text) : setByCode);
}

function fieldFrom(name: string, { kind, args = [], fragment }: Macro): Field {
  const declaredType = stringValue(args[0]);
  const relatedType = declaredType ?? (kind === 'belongsTo' ? name : undefined);
  const options = objectProperties(args.includes('{') ? insideBrackets(args, args.indexOf('{')) : []);
  const inverse = optionValue(options.get('inverse'));
  return {
    name,
    key: name,
    kind,
    type: kind === 'attribute' ? declaredType : relatedType && dasherize(relatedType),
    inverse: typeof inverse === 'string' || inverse === null ? inverse : undefined,
    fragment: fragment && { macro: fragment, of: declaredType },
    options: Object.fromEntries(
      ['defaultValue', 'async', 'polymorphic'].map((key) => [key, optionValue(options.get(key))]),
    ),
  };
}

/** The fields that a compiled module declares itself, whether it is minified or not. */
export function fieldsInSource(source: string): Field[] {
  const tokens = (/attr|belongsTo|hasMany|fragment/.test(source) && tokenize(source)) || [];
  const fields = new Map<string, Field>();
  const variables = new Map<string, Macro>();
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const next = tokens[index + 1];
    if (next === ':' || next === '=') {
      // This is `title: attr()` in a classic class, or `_dec = attr()` ahead of a decorated field.
      const name = isIdentifier(token) ? token : stringValue(token);
      const macro = macroAt(tokens, index + 2);
      if (!name || !macro?.args) continue;
      if (next === '=') variables.set(name, macro);
      else fields.set(name, fieldFrom(name, macro));
      index += macro.args.length;
    } else if (
      hasSequence(tokens, index, '.', 'prototype', ',') &&
      hasSequence(tokens, index + 4, ',', '[')
    ) {
      // Babel and decorator-transforms compile `@attr title` to a call with `X.prototype, 'title', [attr]`.
      const name = stringValue(tokens[index + 3]);
      const decorators = insideBrackets(tokens, index + 5);
      const macro = macroAmong(decorators, variables);
      if (name && macro) fields.set(name, fieldFrom(name, macro));
      index += decorators.length;
    }
  }
  return [...fields.values()];
}
