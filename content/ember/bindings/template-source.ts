// Lists the places where a compiled template uses a value.
import { dataProperty, objectProperty } from '../reflect.ts';
import { type Call, type Expression, expressionText, type Path, subexpressionsOf } from './expression.ts';
import { listIn, parseExpression, parseNamed, type WireTemplate } from './wire-format.ts';

export type BindingKind = 'text' | 'attribute' | 'condition' | 'list' | 'argument';

/** One place in a template's source that uses an expression. */
export interface Usage {
  expression: Expression;
  text: string;
  paths: Path[];
  /** How many conditions and lists are around it. */
  depth: number;
  /** The statements of the block that it is in. */
  block: object;
  /** For an argument, the component that gets it. */
  callee?: Expression;
  /** For a list, the slots of its item and its index. */
  parameters?: number[];
}

export interface TemplateSource {
  symbols: string[];
  /** The usages in source order, under `usageKey`. */
  usages: Map<string, Usage[]>;
  /** Every path, including those that are given to modifiers or yielded. */
  paths: Path[];
  /** The paths that the template can write to, such as `this.isOpen` in `(mut this.isOpen)`. */
  writtenPaths: Set<string>;
  invocations: { callee: Expression; argumentNames: string[]; named: Call['named']; within?: Expression }[];
}

export function usageKey(kind: BindingKind, name = ''): string {
  return `${kind} ${name}`;
}

const codes = { append: 1, trustingAppend: 2, modifier: 4, block: 6, component: 8, yield: 18 };
const keywordCodes = { inElement: 40, if: 41, each: 42, with: 43, let: 44, dynamicVars: 45, component: 46 };
const attributeCodes = new Set<unknown>([15, 16, 22, 23]);
/** The wire format has a number in place of these attribute names. */
const commonAttributes = ['class', 'id', 'value', 'name', 'type', 'style', 'href'];
/** Up to Ember 3.24 these keywords compile like any other block. */
const blockKinds = new Map<string, BindingKind>([
  ['if', 'condition'],
  ['unless', 'condition'],
  ['with', 'condition'],
  ['each', 'list'],
]);

type Position = Pick<Usage, 'depth' | 'block' | 'parameters'>;

function withParametersOf(block: unknown, position: Position): Position {
  const parameters = listIn(dataProperty(block, Array.isArray(block) ? 1 : 'parameters')).map(Number);
  return { ...position, parameters };
}

class SourceBuilder {
  readonly source: TemplateSource;
  /** The components to which the block that is being read is passed, innermost last. */
  private readonly enclosingCallees: Expression[] = [];

  constructor(private readonly wire: WireTemplate) {
    const { symbols } = wire;
    this.source = { symbols, usages: new Map(), paths: [], writtenPaths: new Set(), invocations: [] };
  }

  addStatements(statements: unknown[], position: Position): void {
    for (const statement of statements) this.addStatement(listIn(statement), position);
  }

  private addBlock(block: unknown, depth: number, sameBlock?: object): void {
    const statements = listIn(dataProperty(block, Array.isArray(block) ? 0 : 'statements'));
    this.addStatements(statements, { depth, block: sameBlock ?? statements });
  }

  private addNamedBlocks(blocks: unknown, depth: number, sameBlock?: object): void {
    for (const block of listIn(listIn(blocks)[1])) this.addBlock(block, depth, sameBlock);
  }

  private addBlocksOf(callee: Expression, blocks: unknown, depth: number): void {
    this.enclosingCallees.push(callee);
    this.addNamedBlocks(blocks, depth);
    this.enclosingCallees.pop();
  }

  private addUsage(key: string, expression: Expression, position: Position, callee?: Expression): void {
    const paths = subexpressionsOf(expression).filter((each) => each.type === 'path');
    if (expression.type === 'literal') return;
    const usages = this.source.usages.get(key) ?? [];
    usages.push({ expression, text: expressionText(expression), paths, callee, ...position });
    this.source.usages.set(key, usages);
  }

  private addArguments(callee: Expression, named: Call['named'], position: Position): void {
    const argumentNames = named.map(([name]) => name.replace(/^@/, ''));
    this.source.invocations.push({ callee, argumentNames, named, within: this.enclosingCallees.at(-1) });
    for (const [index, [, value]] of named.entries())
      this.addUsage(usageKey('argument', argumentNames[index]), value, position, callee);
  }

  /** Records the paths in an expression, and the arguments of each `(component)` in it. */
  private visit<Visited extends Expression>(expression: Visited, position: Position): Visited {
    for (const each of subexpressionsOf(expression)) {
      if (each.type === 'path') this.source.paths.push(each);
      if (each.type !== 'call') continue;
      const [first, second] = each.positional;
      if (each.callee.head === 'component' && first) this.addArguments(first, each.named, position);
      if (!/^(mut|set|toggle)/.test(each.callee.head)) continue;
      // Addons spell these as `(set this.key)`, `(set this "key")` and `(toggle "key" this)`.
      const key = [first, second].find((part) => part?.type === 'literal');
      const holder = [first, second].find((part) => part?.type === 'path');
      if (holder) this.source.writtenPaths.add(expressionText(holder));
      if (holder && key) this.source.writtenPaths.add(`${expressionText(holder)}.${String(key.value)}`);
    }
    return expression;
  }

  private parse(node: unknown, position: Position): Expression {
    return this.visit(parseExpression(this.wire, node), position);
  }

  private parseAll(
    positional: unknown,
    hash: unknown,
    position: Position,
  ): Pick<Call, 'positional' | 'named'> {
    const named = parseNamed(this.wire, hash);
    for (const [, value] of named) this.visit(value, position);
    return { positional: listIn(positional).map((each) => this.parse(each, position)), named };
  }

  private addStatement([code, first, second, third, fourth]: unknown[], position: Position): void {
    const { depth, block } = position;
    if (attributeCodes.has(code)) {
      const name = typeof first === 'number' ? commonAttributes[first] : String(first);
      return this.addUsage(usageKey('attribute', name), this.parse(second, position), position);
    }
    switch (code) {
      case codes.append:
      case codes.trustingAppend: {
        const expression = this.parse(first, position);
        const isCall = expression.type === 'call';
        if (isCall && expression.callee.head === 'component') return;
        // `{{my-card title=this.title}}` may be a helper or a component.
        if (isCall) this.addArguments(expression.callee, expression.named, position);
        return this.addUsage(usageKey('text'), expression, position);
      }
      case codes.modifier:
        return void this.parseAll(second, third, position);
      case codes.yield:
        return void this.parseAll(second, null, position);
      case codes.component: {
        this.addStatements(listIn(second), position);
        const callee = this.parse(first, position);
        this.addArguments(callee, this.parseAll(null, third, position).named, position);
        return this.addBlocksOf(callee, fourth, depth);
      }
      case codes.block:
      case keywordCodes.component: {
        const callee = this.parse(first, position);
        const { positional, named } = this.parseAll(second, third, position);
        const keyword = callee.type === 'path' && callee.root === 'free' ? callee.head : '';
        const kind = blockKinds.get(keyword);
        const [body] = listIn(listIn(fourth)[1]);
        if (kind && positional[0])
          this.addUsage(usageKey(kind), positional[0], withParametersOf(body, position));
        else this.addArguments(callee, named, position);
        if (!kind && !/^(let|each-in|in-element)$/.test(keyword))
          return this.addBlocksOf(callee, fourth, depth);
        return this.addNamedBlocks(fourth, kind ? depth + 1 : depth, keyword === 'let' ? block : undefined);
      }
      case keywordCodes.if:
      case keywordCodes.with:
      case keywordCodes.each: {
        const isList = code === keywordCodes.each;
        const key = usageKey(isList ? 'list' : 'condition');
        this.addUsage(
          key,
          this.parse(first, position),
          isList ? withParametersOf(third, position) : position,
        );
        for (const branch of isList ? [third, fourth] : [second, third]) this.addBlock(branch, depth + 1);
        return;
      }
      case keywordCodes.let:
        this.parseAll(first, null, position);
        return this.addBlock(second, depth, block);
      case keywordCodes.dynamicVars:
        return this.addBlock(second, depth, block);
      case keywordCodes.inElement:
        this.parse(third, position);
        return this.addBlock(first, depth);
    }
  }
}

const namesIn = (list: unknown): string[] => listIn(list).map(String);

/** A template or a classic component's layout holds the parsed block, whose shape changed twice. */
function wireOfLayout(layout: object | undefined): WireTemplate | undefined {
  const block = objectProperty(layout, 'block');
  if (!block) return undefined;
  const [statements, symbols, upvars] = Array.isArray(block)
    ? [block[0], block[1], Array.isArray(block[2]) ? block[2] : block[3]]
    : ['statements', 'symbols', 'upvars'].map((key) => dataProperty(block, key));
  const isLegacy = !Array.isArray(block);
  return { statements: listIn(statements), symbols: namesIn(symbols), upvars: namesIn(upvars), isLegacy };
}

function wireOf(compiled: object): WireTemplate | undefined {
  const statements = dataProperty(compiled, 'statements');
  if (!Array.isArray(statements))
    return wireOfLayout(objectProperty(compiled, 'parsedLayout') ?? objectProperty(compiled, 'layout'));
  const meta = objectProperty(compiled, 'meta');
  return {
    statements,
    symbols: namesIn(dataProperty(compiled, 'symbolTable', 'symbols')),
    upvars: namesIn(dataProperty(meta, 'symbols', 'upvars') ?? dataProperty(meta, 'upvars')),
    lexicalNames: dataProperty(meta, 'symbols', 'lexical') ?? dataProperty(meta, 'debugSymbols'),
    lexicalValues: dataProperty(meta, 'scopeValues'),
    isLegacy: false,
  };
}

const sources = new WeakMap<object, TemplateSource | undefined>();

/** Accepts a template, or the compilable that a component's definition has. */
export function sourceOfTemplate(compiled: object): TemplateSource | undefined {
  if (!sources.has(compiled)) {
    const wire = wireOf(compiled);
    const builder = wire && new SourceBuilder(wire);
    if (wire) builder?.addStatements(wire.statements, { depth: 0, block: wire.statements });
    sources.set(compiled, builder?.source);
  }
  return sources.get(compiled);
}
