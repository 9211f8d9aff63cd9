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
  type Naming,
  type Written,
} from './naming.ts';

const suffixed = /^(.*?)(Route|Controller|View|Component|Service|Adapter|Serializer|Transform|Helper)$/;

function globalNameOf(namespace: object): string {
  const holder = Object.keys(window).find((key) => ownDescriptor(window, key)?.value === namespace);
  return holder && holder !== '$E' ? holder : (stringProperty(namespace, 'name') ?? 'App');
}

function classNameFor(type: string, name: string): string {
  if (type === 'model') return classify(name);
  const bare = name === 'main' || (name === 'basic' && /^(route|controller|view)$/.test(type));
  return (bare ? '' : classify(name)) + classify(type);
}

function nameOfClass(key: string, factory: unknown): [type: string, name: string] | undefined {
  if (typeof factory !== 'function' || !/^[A-Z]/.test(key)) return undefined;
  if (descriptorOf(factory, 'eachAttribute')) return ['model', key];
  if (key === 'Router' || key === 'Store') return [key.toLowerCase(), 'main'];
  const [, name, type] = suffixed.exec(key) ?? [];
  return type ? [type.toLowerCase(), name || 'basic'] : undefined;
}

function findTemplate(name: string): Written | undefined {
  const templates = globalTemplates();
  const path = name.replaceAll('.', '/');
  const spelling = [path, decamelize(path)].find((key) => templates && ownDescriptor(templates, key)?.value);
  return spelling === undefined ? undefined : { spelling, value: () => dataProperty(templates, spelling) };
}

/** Ember's own resolver up to 3.28: classes are properties of the application. */
export function globalsNaming(resolver: object | undefined, namespace: object): Naming | undefined {
  // Before 1.5 the resolver object is out of reach unless the app named a class for it.
  if (resolver && !hasMethod(resolver, 'useRouterNaming')) return undefined;
  const library = prototypesDefining(resolver, 'useRouterNaming').at(-1);
  // Dashes are folded too from 2.x.
  const foldsDashes = /["'|]-["')]/.test(sourceOf(dataProperty(library, 'normalize')));
  const separator = foldsDashes ? /[._-](.)/g : /[._](.)/g;
  const holder = globalNameOf(namespace);

  const normalize = (type: string, name: string): string =>
    type === 'template' ? name : name.replace(separator, (_, letter: string) => letter.toUpperCase());
  const written = (key: string): Written => ({
    spelling: `${holder}.${key}`,
    value: () => dataProperty(namespace, key),
  });

  return {
    kind: 'globals',
    customised: overridesLookup(resolver, library),
    normalize,
    spell: (type, name) =>
      type === 'template' ? name.replaceAll('.', '/') : `${holder}.${classNameFor(type, name)}`,
    find(type, name) {
      if (type === 'template') return findTemplate(name);
      const key = classNameFor(type, name);
      return dataProperty(namespace, key) ? written(key) : undefined;
    },
    list() {
      const classes = Object.keys(namespace).flatMap((key): [string, Written][] => {
        const [type, name] = nameOfClass(key, dataProperty(namespace, key)) ?? [];
        if (!type || !name) return [];
        // Each capital starts a word: `XCounter` answers to `x-counter`.
        const spelt = /^(component|helper)$/.test(type)
          ? dasherize(name.replace(/([A-Z])(?=[A-Z])/g, '$1-'))
          : name.charAt(0).toLowerCase() + name.slice(1);
        return [[`${type}:${normalize(type, spelt)}`, written(key)]];
      });
      const templates = Object.keys(globalTemplates() ?? {}).flatMap((name): [string, Written][] => {
        const template = findTemplate(name);
        return template ? [[`template:${name}`, template]] : [];
      });
      return [...classes, ...templates];
    },
  };
}
