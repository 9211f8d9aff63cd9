import {
  prototypesDefining,
  descriptorOf,
  hasMethod,
  ownDescriptor,
  sourceOf,
  dataProperty,
  stringProperty,
} from '../reflect.ts';
import {
  classify,
  dasherize,
  decamelize,
  globalTemplates,
  overridesLookup,
  type NamingRules,
  type SourceDefinition,
} from './naming.ts';

const typeSuffix = /^(.*?)(Route|Controller|View|Component|Service|Adapter|Serializer|Transform|Helper)$/;

function globalNameOf(namespace: object): string {
  const globalName = Object.keys(window).find((key) => ownDescriptor(window, key)?.value === namespace);
  return globalName && globalName !== '$E' ? globalName : (stringProperty(namespace, 'name') ?? 'App');
}

function classNameFor(type: string, name: string): string {
  if (type === 'model') return classify(name);
  const isTypeOnly = name === 'main' || (name === 'basic' && /^(route|controller|view)$/.test(type));
  return (isTypeOnly ? '' : classify(name)) + classify(type);
}

function nameOfClass(key: string, factory: unknown): [type: string, name: string] | undefined {
  if (typeof factory !== 'function' || !/^[A-Z]/.test(key)) return undefined;
  // A model class of Ember Data 0.13 has only the second of these.
  if (descriptorOf(factory, 'eachAttribute') ?? descriptorOf(factory, 'eachRelatedType'))
    return ['model', key];
  if (key === 'Router' || key === 'Store') return [key.toLowerCase(), 'main'];
  const [, name, type] = typeSuffix.exec(key) ?? [];
  return type ? [type.toLowerCase(), name || 'basic'] : undefined;
}

function findTemplate(name: string): SourceDefinition | undefined {
  const templates = globalTemplates();
  const path = name.replaceAll('.', '/');
  const spelling = [path, decamelize(path)].find((key) => templates && ownDescriptor(templates, key)?.value);
  return spelling === undefined ? undefined : { spelling, value: () => dataProperty(templates, spelling) };
}

/** The rules of Ember's default resolver up to 3.28, for which classes are properties of the application. */
export function globalsNaming(resolver: object | undefined, namespace: object): NamingRules | undefined {
  // Before Ember 1.5 the resolver object cannot be reached unless the app sets its class, so having none also fits.
  if (resolver && !hasMethod(resolver, 'useRouterNaming')) return undefined;
  const library = prototypesDefining(resolver, 'useRouterNaming').at(-1);
  // From Ember 2, `normalize` also removes dashes.
  const foldsDashes = /["'|]-["')]/.test(sourceOf(dataProperty(library, 'normalize')));
  const separator = foldsDashes ? /[._-](.)/g : /[._](.)/g;
  const globalName = globalNameOf(namespace);

  const normalize = (type: string, name: string): string =>
    type === 'template' ? name : name.replace(separator, (_, letter: string) => letter.toUpperCase());
  const definitionOf = (key: string): SourceDefinition => ({
    spelling: `${globalName}.${key}`,
    value: () => dataProperty(namespace, key),
  });

  return {
    kind: 'globals',
    customised: overridesLookup(resolver, library),
    normalize,
    spell: (type, name) =>
      type === 'template' ? name.replaceAll('.', '/') : `${globalName}.${classNameFor(type, name)}`,
    find(type, name) {
      if (type === 'template') return findTemplate(name);
      const key = classNameFor(type, name);
      return dataProperty(namespace, key) ? definitionOf(key) : undefined;
    },
    list() {
      const classes = Object.keys(namespace).flatMap((key): [string, SourceDefinition][] => {
        const [type, name] = nameOfClass(key, dataProperty(namespace, key)) ?? [];
        if (!type || !name) return [];
        // Each capital letter starts a word, so `XCounter` is resolved as `x-counter`.
        const entryName = /^(component|helper)$/.test(type)
          ? dasherize(name.replace(/([A-Z])(?=[A-Z])/g, '$1-'))
          : name.charAt(0).toLowerCase() + name.slice(1);
        return [[`${type}:${normalize(type, entryName)}`, definitionOf(key)]];
      });
      const templates = Object.keys(globalTemplates() ?? {}).flatMap((name): [string, SourceDefinition][] => {
        const template = findTemplate(name);
        return template ? [[`template:${name}`, template]] : [];
      });
      return [...classes, ...templates];
    },
  };
}
