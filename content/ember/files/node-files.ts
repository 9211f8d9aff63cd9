// Finds the files of a rendered component, outlet or view.
import type { CodeOrigin, SourceFile } from '../../../extension/protocol/files.ts';
import { containerOf } from '../objects/injections.ts';
import { classOf } from '../objects/source.ts';
import { dataProperty, isObject, objectProperty } from '../reflect.ts';
import { exportOf } from '../render/glimmer/component-name.ts';
import { componentOf, type Invocation } from '../render/glimmer/invocation.ts';
import { ComponentNode, OutletNode } from '../render/glimmer/nodes.ts';
import { registeredName } from '../render/names.ts';
import type { RenderNode } from '../render/node.ts';
import { dasherize } from '../resolver/naming.ts';
import { readResolver } from '../resolver/resolver.ts';
import type { Files, Place } from './files.ts';
import { appModule, packageModule, withoutExtension } from './paths.ts';
import { isStrict, recordedNameOf, scopeValuesOf, templateExcerpts } from './templates.ts';

export interface NodeFiles {
  /** The class of a component or a view, or else the template. */
  main: Place;
  /** The template, if it is in another file than the class. */
  template?: Place;
  origin?: CodeOrigin;
}

const builtInName =
  /^(<(LinkTo|Input|Textarea|TextField|Checkbox|-?Text(Field|Area)|-Checkbox)>|\{\{-?(link-to|input|text-?area|text-field|checkbox)\}\}|Ember\.\w+)$/;

/** Returns `ui/card` for `<Ui::Card>` or `{{ui/card}}`. A row that is named after its element has no such name. */
function resolverName({ name }: RenderNode): string | undefined {
  const bare = /^(?:<|\{\{)([\w:/-]+)(?:>|\}\})$/.exec(name)?.[1];
  return bare?.split('::').map(dasherize).join('/');
}

/** Returns the compiled template of an invocation. Ember's stand-in for a missing template does not count. */
function templateOfInvocation(invocation: Invocation): object | undefined {
  const { definition, debug } = invocation;
  const state = objectProperty(definition, 'state');
  return [
    dataProperty(definition, 'compilable'),
    debug?.template,
    dataProperty(definition, 'template'),
    dataProperty(state, 'template'),
    dataProperty(componentOf(invocation), 'layout'),
    // Up to Ember 3.13 the state of a template-only component's definition is its template.
    dataProperty(state, 'referrer') && state,
  ].find(
    (each): each is object =>
      isObject(each) && !/__default__|templates\/(component|empty)\.hbs$/.test(recordedNameOf(each) ?? ''),
  );
}

/** Returns the class, or the object that stands for a template-only component. It is the same for all instances. */
export function definitionOfNode({ app }: Files, node: RenderNode): object | undefined {
  const invocation = node instanceof ComponentNode ? node.invocation : undefined;
  const instance = invocation ? componentOf(invocation) : node.details().instance;
  return instance ? classOf(instance) : invocation && exportOf(app, invocation);
}

/** Whether a node's `<template>` refers to this component by a JavaScript name. */
export function hasInScope(node: RenderNode, component: object): boolean {
  const invocation =
    node instanceof OutletNode ? node.inner : node instanceof ComponentNode && node.invocation;
  return !!invocation && scopeValuesOf(templateOfInvocation(invocation)).includes(component);
}

function outletFiles(files: Files, node: RenderNode): NodeFiles {
  const { template, controller } = node.details();
  if (!template) return { main: {} };
  const container = (controller && containerOf(controller)) ?? files.app.container;
  const named = files.placeOfDefinition(readResolver(container).find(`template:${template.name}`), container);
  const inner = node instanceof OutletNode && node.inner && templateOfInvocation(node.inner);
  const compiled = files.placeOfTemplate(inner || template.compiled, template.name);
  const file = named.file?.precision === 'file' ? named.file : (compiled.file ?? named.file);
  const excerpts = [...(compiled.excerpts ?? []), ...(named.excerpts ?? [])];
  return {
    main: { file, sourceFunction: named.sourceFunction ?? compiled.sourceFunction, excerpts },
    origin: file?.origin,
  };
}

/** Up to Ember 5 a component's template may be in `templates/components`, where the resolver finds it. */
function templatePlace(files: Files, node: RenderNode, compiled: object | undefined, own: Place): Place {
  const name = resolverName(node) ?? '';
  const place = files.placeOfTemplate(compiled, name);
  const sibling =
    own.file && !isStrict(compiled) && files.fileWithStem(withoutExtension(own.file.path), ['hbs']);
  if (sibling) return { ...place, file: sibling };
  if (place.file || !name || isStrict(compiled)) return place;
  const named = files.placeOfDefinition(readResolver(files.app).find(`template:components/${name}`));
  return named.file ? named : place;
}

/** A build gives a lone `.hbs` file a script of the same name, which is not on disk. */
function loneTemplateFile(
  file: SourceFile | undefined,
  compiled: object | undefined,
): SourceFile | undefined {
  if (!file || file.package || !compiled) return file;
  if (file.precision === 'module')
    return appModule(file.path, isStrict(compiled) ? 'gjs' : 'hbs', file.origin);
  return file.path.endsWith('.js') && !isStrict(compiled) && !file.url
    ? appModule(withoutExtension(file.path), 'hbs', file.origin)
    : file;
}

function componentFiles(files: Files, node: RenderNode, definition: object | undefined): NodeFiles {
  const { instance, template: viewTemplate } = node.details();
  const compiled =
    node instanceof ComponentNode
      ? templateOfInvocation(node.invocation)
      : (viewTemplate?.compiled ?? objectProperty(instance, 'layout'));
  const name = resolverName(node) ?? registeredName(instance);
  const container = instance && containerOf(instance);
  const own = definition ? files.placeOfClass(definition, container, name) : {};
  const template = templatePlace(files, node, compiled, own);
  const isBuiltIn =
    builtInName.test(node.name) && [own, template].every(({ file }) => !file || file.origin === 'framework');
  if (isBuiltIn) {
    const path = node.name.startsWith('Ember.')
      ? node.name
      : `@ember/${/link/i.test(node.name) ? 'routing' : 'component'}`;
    const file = { path, precision: 'module', origin: 'framework', package: 'ember-source' } as const;
    return {
      main: { file, sourceFunction: own.sourceFunction, excerpts: template.excerpts },
      origin: 'framework',
    };
  }
  const excerpts = [...templateExcerpts(compiled), ...(own.excerpts ?? [])];
  const sourceFunction = own.sourceFunction ?? template.sourceFunction;
  if (!instance || !own.file || own.file.origin === 'framework') {
    const isTemplateBetter =
      template.file?.precision === 'file' &&
      (own.file?.origin !== 'app' || !own.file.url || template.file.url);
    const found = isTemplateBetter ? template.file : (own.file ?? template.file);
    const file = instance ? (template.file ?? found) : loneTemplateFile(found, compiled);
    const main = {
      file,
      sourceFunction: instance ? sourceFunction : (template.sourceFunction ?? sourceFunction),
      excerpts,
    };
    return { main, origin: file?.origin };
  }
  const isSameModule =
    !!template.file && withoutExtension(template.file.path) === withoutExtension(own.file.path);
  const isInline = isStrict(compiled) || (isSameModule && !template.file?.path.endsWith('.hbs'));
  let { file } = own;
  if (isInline && file.precision !== 'file' && template.file && (isSameModule || !file.origin))
    file = template.file;
  else if (isStrict(compiled) && file.precision === 'module' && !file.package)
    file = appModule(file.path, 'gjs', file.origin);
  // The resolver's name for an addon's component is in the app, and only the template shows the package.
  else if (!file.origin && template.file?.package)
    file = { ...template.file, path: withoutExtension(template.file.path), precision: 'module' };
  return {
    main: { file, sourceFunction, excerpts },
    template: template.file && !isInline ? template : undefined,
    origin: file.origin ?? template.file?.origin,
  };
}

/** Returns what the build itself records. `definition` is what `definitionOfNode` gives. */
export function recordedFilesOf(files: Files, node: RenderNode, definition: object | undefined): NodeFiles {
  if (node.kind === 'outlet') return outletFiles(files, node);
  if (node.kind === 'component' || node.kind === 'view') return componentFiles(files, node, definition);
  return { main: definition ? files.placeOfClass(definition) : {} };
}

/** Returns where Ember's conventions would put a component of this name, in the app or in an addon. */
export function conventionalFile(files: Files, node: RenderNode, addon?: string): SourceFile | undefined {
  const name =
    node instanceof ComponentNode && readResolver(files.app).kind !== 'globals' && resolverName(node);
  if (!name) return undefined;
  if (addon) return { ...packageModule(`${addon}/components/${name}`, 'js', 'dist'), precision: 'guess' };
  const { invocation } = node;
  const extension = isStrict(templateOfInvocation(invocation))
    ? 'gjs'
    : componentOf(invocation)
      ? 'js'
      : 'hbs';
  return { ...appModule(`app/components/${name}`, extension), precision: 'guess' };
}
