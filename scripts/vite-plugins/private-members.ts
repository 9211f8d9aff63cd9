import { type ESTree, parseSync, type Plugin, Visitor } from 'vite';

const suffix = '$private';

/** The minifier may shorten the properties whose names match this. */
export const markedMember = /\$private$/;

function privateNamesOf({ body }: ESTree.ClassBody): Set<string> {
  const names = new Set<string>();
  for (const member of body) {
    if (member.type !== 'PropertyDefinition' && member.type !== 'MethodDefinition') continue;
    if (member.accessibility === 'private' && member.key.type === 'Identifier') names.add(member.key.name);
    if (member.type !== 'MethodDefinition') continue;
    for (const each of member.value.params) {
      if (each.type !== 'TSParameterProperty' || each.accessibility !== 'private') continue;
      const name = each.parameter.type === 'AssignmentPattern' ? each.parameter.left : each.parameter;
      if (name.type === 'Identifier') names.add(name.name);
    }
  }
  names.delete('constructor');
  return names;
}

function classesOf({ body }: ESTree.Program): ESTree.Class[] {
  return body.flatMap((statement) => {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'ClassDeclaration') return node;
    return [];
  });
}

/**
 * Returns the positions at which the names of these members end. A name is left out if the class also uses it in a
 * way that might reach the member, such as `other.name`, destructuring or `Object.assign(this, { name })`.
 */
function nameEnds(program: ESTree.Program, node: ESTree.Class, names: Set<string>): number[] {
  const uses: { name: string; end: number }[] = [];
  const unclear = new Set<string>();
  const methods = new Set<unknown>();
  for (const member of node.body.body) {
    if (member.type !== 'PropertyDefinition' && member.type !== 'MethodDefinition') continue;
    if (!member.computed && member.key.type === 'Identifier') uses.push(member.key);
    if (member.type === 'MethodDefinition') methods.add(member.value);
  }

  // Inside a nested function or class, `this` is another object.
  let depth = 0;
  const enter = (inner: unknown): void => void (depth += inner === node || methods.has(inner) ? 0 : 1);
  const exit = (inner: unknown): void => void (depth -= inner === node || methods.has(inner) ? 0 : 1);
  const keepKeys = ({ properties }: ESTree.ObjectPattern | ESTree.ObjectExpression): void => {
    for (const each of properties)
      if (each.type === 'Property' && each.key.type === 'Identifier') unclear.add(each.key.name);
  };
  new Visitor({
    FunctionExpression: enter,
    'FunctionExpression:exit': exit,
    FunctionDeclaration: enter,
    'FunctionDeclaration:exit': exit,
    ClassExpression: enter,
    'ClassExpression:exit': exit,
    ClassDeclaration: enter,
    'ClassDeclaration:exit': exit,
    ObjectPattern: keepKeys,
    Literal({ value }) {
      if (typeof value === 'string') unclear.add(value);
    },
    CallExpression({ arguments: [first, ...rest] }) {
      if (first?.type !== 'ThisExpression') return;
      for (const each of rest) if (each.type === 'ObjectExpression') keepKeys(each);
    },
    MemberExpression({ object, property, computed }) {
      if (computed || property.type !== 'Identifier') return;
      if (object.type === 'ThisExpression' && depth === 0) uses.push(property);
      else unclear.add(property.name);
    },
  }).visit({ ...program, body: [node] });
  return uses.filter(({ name }) => names.has(name) && !unclear.has(name)).map(({ end }) => end);
}

/** Marks the `private` members in the JavaScript that was compiled from this TypeScript. */
export function markMembers(typescript: string, javascript: string): string {
  const declared = classesOf(parseSync('source.ts', typescript).program);
  const { program } = parseSync('compiled.js', javascript);
  return classesOf(program)
    .flatMap((node) => {
      const source = declared.find(({ id }) => id?.name === node.id?.name);
      return source ? nameEnds(program, node, privateNamesOf(source.body)) : [];
    })
    .sort((a, b) => b - a)
    .reduce((text, end) => text.slice(0, end) + suffix + text.slice(end), javascript);
}

/** The minifier sees no types, so this tells it which members are `private` and can have shorter names. */
export const markPrivateMembers: Plugin = {
  name: 'mark-private-members',
  async transform(code, id) {
    if (!id.endsWith('.ts') || !/\bclass /.test(code)) return undefined;
    return markMembers(await this.fs.readFile(id, { encoding: 'utf8' }), code);
  },
};
