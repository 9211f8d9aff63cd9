import { type ESTree, parseSync, type Plugin, type Rolldown, Visitor } from 'vite';

/** Returns the functions that use their own `this`, `arguments` or `new.target`, and the names used as constructors. */
function findExceptions(program: ESTree.Program): Set<unknown> {
  const exceptions = new Set<unknown>();
  const enclosing: unknown[] = [];
  const enter = (node: unknown): void => void enclosing.push(node);
  const exit = (): void => void enclosing.pop();
  const keepEnclosing = (): void => void exceptions.add(enclosing.at(-1));
  const keepNamed = (node: ESTree.Node | null): void => {
    if (node?.type === 'Identifier') exceptions.add(node.name);
  };
  new Visitor({
    FunctionDeclaration: enter,
    'FunctionDeclaration:exit': exit,
    FunctionExpression: enter,
    'FunctionExpression:exit': exit,
    ThisExpression: keepEnclosing,
    MetaProperty: keepEnclosing,
    Identifier({ name }) {
      if (name === 'arguments') keepEnclosing();
    },
    NewExpression: ({ callee }) => keepNamed(callee),
    ClassDeclaration: ({ superClass }) => keepNamed(superClass),
    ClassExpression: ({ superClass }) => keepNamed(superClass),
    BinaryExpression({ operator, right }) {
      if (operator === 'instanceof') keepNamed(right);
    },
    MemberExpression({ object, property }) {
      if (property.type === 'Identifier' && property.name === 'prototype') keepNamed(object);
    },
  }).visit(program);
  return exceptions;
}

/** Returns the statements of the function that wraps a bundle in the `iife` format. */
function wrappedStatements({ body: [first] }: ESTree.Program): ESTree.Node[] {
  const call = first?.type === 'ExpressionStatement' ? first.expression : undefined;
  const wrapper = call?.type === 'CallExpression' ? call.callee : undefined;
  return (wrapper?.type === 'FunctionExpression' && wrapper.body?.body) || [];
}

/**
 * Rewrites the function declarations of a bundle as arrow functions, which minify to less. They move to the top,
 * because a declaration can be called from above. Those that an arrow function cannot replace stay as they are.
 */
export function withArrowFunctions(code: string, format: string): string {
  const { program } = parseSync('bundle.js', code, { preserveParens: false });
  const exceptions = findExceptions(program);
  const statements = (format === 'iife' ? wrappedStatements(program) : program.body).filter(
    (node) => !('directive' in node && node.directive),
  );
  const top = statements[0]?.start ?? 0;
  const arrows: string[] = [];
  let rest = '';
  let position = top;
  for (const node of statements) {
    if (node.type !== 'FunctionDeclaration' || !node.id || !node.body || node.generator) continue;
    if (exceptions.has(node) || exceptions.has(node.id.name)) continue;
    const parameters = code.slice(node.id.end, node.body.start).trim();
    const body = code.slice(node.body.start, node.end);
    arrows.push(`var ${node.id.name} = ${node.async ? 'async ' : ''}${parameters} => ${body};\n`);
    rest += `${code.slice(position, node.start)};`;
    position = node.end;
  }
  return code.slice(0, top) + arrows.join('') + rest + code.slice(position);
}

/** In a cycle of imports, a chunk's functions can be called before its first statement has run. */
function isInCycle(fileName: string, chunks: Record<string, Rolldown.RenderedChunk>): boolean {
  const imported = new Set(chunks[fileName]?.imports);
  for (const each of imported) for (const next of chunks[each]?.imports ?? []) imported.add(next);
  return imported.has(fileName);
}

export const arrowFunctions: Plugin = {
  name: 'arrow-functions',
  renderChunk: (code, { fileName }, { format }, { chunks }) =>
    isInCycle(fileName, chunks) ? undefined : withArrowFunctions(code, format),
};
