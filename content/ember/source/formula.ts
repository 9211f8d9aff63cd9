// Works out the result of a simple expression from its tokens, so that a getter's value is known without running it.
// It knows literals, paths on `this` and operators. Anything else, such as a call, makes the result unknown.
import { isObject } from '../reflect.ts';
import type { PeekResult } from '../subject.ts';
import { isIdentifier, stringValue, type Tokens } from './tokens.ts';

/** `read` gives the value of a path on `this`. It is called only for the paths that the code would read. */
export type Formula = (read: (keys: string[]) => PeekResult) => PeekResult;

const constants = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
]);

/** From the loosest binding to the tightest. */
const precedence = ['?? ||', '&&', '=== !== == !=', '< <= > >=', '+ -', '* / %'].map((row) => row.split(' '));

/** The operands may be any primitives. They are typed as numbers only so that the operators compile. */
const operations: Record<string, (a: number, b: number) => unknown> = {
  // oxlint-disable-next-line eqeqeq
  '==': (a, b) => a == b,
  // oxlint-disable-next-line eqeqeq
  '!=': (a, b) => a != b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

/** An operator would run an object's `valueOf`, and may throw on a symbol or a bigint. */
const isSimple = (value: unknown): value is number =>
  !isObject(value) && typeof value !== 'symbol' && typeof value !== 'bigint';

const constant =
  (value: unknown): Formula =>
  () => ({ value });

function binary(operator: string, left: Formula, right: Formula): Formula {
  return (read) => {
    const a = left(read);
    if (!a) return undefined;
    if (operator === '&&') return a.value ? right(read) : a;
    if (operator === '||') return a.value ? a : right(read);
    if (operator === '??') return a.value === null || a.value === undefined ? right(read) : a;
    const b = right(read);
    if (b && operator.length === 3) return { value: (a.value === b.value) === (operator === '===') };
    return b && isSimple(a.value) && isSimple(b.value)
      ? { value: operations[operator]?.(a.value, b.value) }
      : undefined;
  };
}

class Parser {
  index = 0;
  isSupported = true;

  constructor(private readonly tokens: Tokens) {}

  conditional(): Formula {
    const test = this.operation(0);
    if (!this.take('?')) return test;
    const whenTrue = this.conditional();
    this.isSupported &&= this.take(':');
    const whenFalse = this.conditional();
    return (read) => {
      const result = test(read);
      return result && (result.value ? whenTrue : whenFalse)(read);
    };
  }

  private take(token: string): boolean {
    const isNext = this.tokens[this.index] === token;
    if (isNext) this.index++;
    return isNext;
  }

  private operation(level: number): Formula {
    const operators = precedence[level];
    if (!operators) return this.operand();
    let formula = this.operation(level + 1);
    for (let operator; (operator = operators.find((each) => this.take(each)));)
      formula = binary(operator, formula, this.operation(level + 1));
    return formula;
  }

  private operand(): Formula {
    const token = this.tokens[this.index++] ?? '';
    if (token === 'this') return this.path();
    if (token === '-') return binary('*', constant(-1), this.operand());
    if (token === 'void' && this.take('0')) return constant(undefined);
    if (token === '!') {
      const inner = this.operand();
      return (read) => {
        const result = inner(read);
        return result && { value: !result.value };
      };
    }
    if (token === '(') {
      const inner = this.conditional();
      this.isSupported &&= this.take(')');
      return inner;
    }
    if (token.startsWith('`') && token.endsWith('${')) return this.templateLiteral(token);
    const value = /^\.?\d/.test(token) ? Number(token) : stringValue(token);
    this.isSupported &&= constants.has(token) || (value !== undefined && !Number.isNaN(value));
    return constant(value ?? constants.get(token));
  }

  private path(): Formula {
    const keys: string[] = [];
    while (this.take('.') || this.take('?.')) keys.push(this.tokens[this.index++] ?? '');
    this.isSupported &&= keys.length > 0 && keys.every(isIdentifier);
    return (read) => read(keys);
  }

  private templateLiteral(head: string): Formula {
    let formula = constant('');
    for (let part = head; this.isSupported; part = this.tokens[this.index++] ?? '') {
      const hasMore = part.endsWith('${');
      this.isSupported = (part === head || part.startsWith('}')) && !/[\\\r]/.test(part);
      formula = binary('+', formula, constant(part.slice(1, hasMore ? -2 : -1)));
      if (!hasMore) break;
      formula = binary('+', formula, this.conditional());
    }
    return formula;
  }
}

const maxTokens = 200;

/** Returns `undefined` unless the tokens are one expression of the supported kind. */
export function parseFormula(tokens: Tokens): Formula | undefined {
  if (tokens.length > maxTokens) return undefined;
  const parser = new Parser(tokens);
  const formula = parser.conditional();
  return parser.isSupported && parser.index === tokens.length ? formula : undefined;
}
