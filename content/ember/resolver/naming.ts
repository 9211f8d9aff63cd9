import { cachedByText } from '../../../extension/protocol/text-cache.ts';
import { prototypesDefining, objectProperty } from '../reflect.ts';
import { evaluatedModule } from '../modules.ts';

/** A class or template in the app's source. */
export interface SourceDefinition {
  /** The name that the user would search for, such as `App.PostsRoute` or `app/routes/posts`. */
  spelling: string;
  /** The class or template, if it has been evaluated. */
  value(): unknown;
  /** The name of its module. */
  module?: string;
  /** The text of its module, if the loader keeps it. */
  source?(): string | undefined;
}

/** The rules of one kind of resolver. They are restated here because calling the resolver would evaluate modules. */
export interface NamingRules {
  kind: 'globals' | 'modules' | 'strict' | 'custom';
  /** The app overrides how names are looked up, so it may have more than these rules find. */
  customised: boolean;
  normalize(type: string, name: string): string;
  /** The global or module that would define this name. */
  spell(type: string, name: string): string;
  find(type: string, name: string): SourceDefinition | undefined;
  list(): [fullName: string, definition: SourceDefinition][];
}

/** Returns the rules if they fit this resolver. The namespace is the application or the engine. */
export type NamingRulesReader = (resolver: object | undefined, namespace: object) => NamingRules | undefined;

export function decamelize(text: string): string {
  return text.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase();
}

/** This also normalizes model names, since Ember Data's betas use `blogPost` and later versions use `blog-post`. */
export const dasherize = cachedByText((text) => decamelize(text).replace(/[ _]/g, '-'));

export function classify(text: string): string {
  return text.replace(/(?:^|[-_.\s]+)(.?)/g, (_, letter: string) => letter.toUpperCase());
}

export function splitName(fullName: string): [type: string, name: string] {
  const colon = fullName.indexOf(':');
  return [fullName.slice(0, Math.max(0, colon)), fullName.slice(colon + 1)];
}

const lookupMethod =
  /^(resolve(Other|Route|Controller|Template|Model)?|_?normalize|parseName|findModuleName|moduleNameLookupPatterns)$/;

/** Whether a subclass of the library's resolver changes how names are looked up. */
export function overridesLookup(resolver: object | undefined, library: object | undefined): boolean {
  const prototypes = prototypesDefining(resolver, 'constructor');
  return prototypes
    .slice(0, Math.max(0, prototypes.indexOf(library ?? prototypes)))
    .some((prototype) => Object.getOwnPropertyNames(prototype).some((key) => lookupMethod.test(key)));
}

/** Reads `Ember.TEMPLATES`. From 2.7 it is a getter, which is safe to call because it only returns the table. */
export function globalTemplates(): object | undefined {
  const ember = objectProperty(window, 'Ember') ?? objectProperty(evaluatedModule('ember'), 'default');
  return ember && (Reflect.get(ember, 'TEMPLATES') as object | undefined);
}
