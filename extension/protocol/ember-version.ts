// No reachable object of a Vite or Embroider build holds Ember's version, but the text of its scripts does.
// Other libraries have version constants too, so a constant counts only if it is the one that Ember's own code uses.
import jsTokens from 'js-tokens';

export interface Script {
  url: string;
  code: string;
}

/** Finds the version in a script, which may be another one than the script that uses it. */
type Lookup = (script: Script) => string | undefined;

const quote = '["\'`]';
const versionLiteral = String.raw`${quote}(\d+\.\d+\.\d[\w.+-]{0,40})${quote}`;
const identifier = String.raw`[\w$]{1,80}`;

/** Ember passes its version to these two. A bundler leaves a literal, a variable, or a member of a webpack module. */
const versionUse = new RegExp(
  String.raw`(?:_OVERRIDE_DEPRECATION_VERSION ?\?\?|registerCoreLibrary\(${quote}Ember${quote},) ?` +
    String.raw`(?:${versionLiteral}|(${identifier})(?:\.(${identifier}))?\))`,
  'g',
);

/** A build that is not minified names each module in a comment. */
const namedModule = new RegExp(String.raw`/ember/version\.js\s+(?:var|const) \w+ = ${versionLiteral}`);

/** The page is untrusted, and each match may cost a pass over the script. */
const maxMatches = 8;

const escaped = (text: string): string => text.replace(/[^\w]/g, '\\$&');

/** Whether the code ends in the block in which it starts. A minifier reuses a name in other scopes. */
function staysInScope(code: string): boolean {
  const open: string[] = [];
  for (const { type, value } of jsTokens(code)) {
    if (type !== 'Punctuator') continue;
    if ('{(['.includes(value)) open.push(value);
    else if ('})]'.includes(value) && !open.pop()) return false;
  }
  return !open.includes('{');
}

/** Finds a declaration in the scope that `before` ends in. */
function findDeclaration(before: string, pattern: string): RegExpExecArray | undefined {
  return [...before.matchAll(new RegExp(pattern, 'g'))]
    .slice(-maxMatches)
    .findLast((match) => staysInScope(before.slice(match.index + match[0].length)));
}

function assignedValue(before: string, name: string, value: string): string | undefined {
  return findDeclaration(before, String.raw`(?<![\w$.#])${escaped(name)} ?= ?${value}(?=[,;\n])`)?.[1];
}

/** Follows `import { V as name } from './chunk.js'` to `const r = '6.12.0'; export { r as V }`. */
function importLookup(before: string, name: string, importerUrl: string): Lookup | undefined {
  const [, exported = name, path] =
    findDeclaration(
      before,
      String.raw`import ?\{(?:[^{}]{0,20000},)? ?(?:(${identifier}) as )?${escaped(name)} ?(?:,[^{}]{0,20000})?\} ?from ?${quote}([^"'\x60]+)${quote}`,
    ) ?? [];
  if (!path || !URL.canParse(path, importerUrl)) return undefined;
  const chunkUrl = new URL(path, importerUrl).href;
  const exportList = new RegExp(
    String.raw`export ?\{(?:[^{}]{0,20000},)? ?(?:(${identifier}) as )?${escaped(exported)} ?[,}]`,
  );
  return ({ url, code }) => {
    const match = url === chunkUrl && exportList.exec(code);
    return match
      ? assignedValue(code.slice(0, match.index), match[1] ?? exported, versionLiteral)
      : undefined;
  };
}

const folderOf = (url: string): string => url.replace(/[^/?#]*([?#].*)?$/, '');

/** Follows `name = require(457)` to webpack's module 457, which must hold nothing but the version. */
function webpackLookup(
  before: string,
  name: string,
  member: string,
  importerUrl: string,
): Lookup | undefined {
  const id = assignedValue(before, name, String.raw`${identifier}\((\d[\de]*|"[^"]{1,300}")\)`);
  if (!id) return undefined;
  const key = escaped(member);
  const versionModule = new RegExp(
    String.raw`[{,]\s*${escaped(id)}:?(?:function)?\([\w,]+\)(?:=>)?\{(?:"use strict";)?(?:\w+\.r\(\w+\)[,;])?\w+\.d\(\w+,` +
      String.raw`(?:\["${key}",0,${versionLiteral}\]\)` +
      String.raw`|\{${key}:(?:\(\)=>|function\(\)\{return )(\w+)\}?\}\);(?:const|let|var) \2=${versionLiteral});?\}`,
  );
  return ({ url, code }) => {
    // Another build on the page numbers its modules by itself.
    const match = folderOf(url) === folderOf(importerUrl) && versionModule.exec(code);
    return match ? (match[1] ?? match[3]) : undefined;
  };
}

function lookupsFor({ url, code }: Script): Lookup[] {
  const named = namedModule.exec(code)?.[1];
  const lookups = [...code.matchAll(versionUse)].slice(0, maxMatches).map((use): Lookup | undefined => {
    const [, literal, name = '', member] = use;
    const before = code.slice(0, use.index);
    if (member) return webpackLookup(before, name, member, url);
    const version = literal ?? assignedValue(before, name, versionLiteral);
    return version ? () => version : importLookup(before, name, url);
  });
  if (named) lookups.push(() => named);
  return lookups.filter((lookup) => lookup !== undefined);
}

/** Returns nothing if the scripts hold two versions of Ember, because either might be the app's. */
export function findEmberVersion(scripts: Script[]): string | undefined {
  const found = scripts.flatMap(lookupsFor).flatMap((lookup) => scripts.map(lookup));
  const [version, other] = new Set(found.filter(Boolean));
  return other ? undefined : version;
}
