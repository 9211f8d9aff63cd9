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

/** The app may have an `<Input>` of its own, so the name alone does not decide. */
function builtInFiles(
  node: RenderNode,
  own: Place,
  template: Place,
  compiled: unknown,
): NodeFiles | undefined {
  const isForeign = [own, template].some(({ file }) => file && file.origin !== 'framework');
  const hasUnknownTemplate = node instanceof ComponentNode && !!compiled && !template.file;
  if (!builtInName.test(node.name) || isForeign || hasUnknownTemplate) return undefined;
  const module = /link/i.test(node.name) ? '@ember/routing' : '@ember/component';
  const path = node.name.startsWith('Ember.') ? node.name : module;
  const file = { path, precision: 'module', origin: 'framework', package: 'ember-source' } as const;
  return {
    main: { file, sourceFunction: own.sourceFunction, excerpts: template.excerpts },
    origin: 'framework',
  };
}

/** Picks the file of a template-only component. Under the dev server only a served file is surely on disk. */
function templateOnlyFile(own: Place, template: Place, compiled: object | undefined): SourceFile | undefined {
  const isServedByApp = own.file?.origin === 'app' && !!own.file.url;
  const isTemplateExact = template.file?.precision === 'file' && (!isServedByApp || !!template.file.url);
  return loneTemplateFile(isTemplateExact ? template.file : (own.file ?? template.file), compiled);
}

/** A template often records more than the module of its class does, and may be in the same file. */
function classFile(file: SourceFile, template: SourceFile | undefined, compiled: unknown): SourceFile {
  if (file.precision === 'file') return file;
  const isSameModule = withoutExtension(template?.path ?? '').replace('/dist/', '/') === file.path;
  if (template && isInScript(template, compiled) && (isSameModule || !file.origin)) return template;
  // The resolver's name for an addon's component is in the app, and only the template shows the package.
  if (template?.package && !file.origin)
    return { ...template, path: withoutExtension(template.path), precision: 'module' };
  return isStrict(compiled) && !file.package ? appModule(file.path, 'gjs', file.origin) : file;
}

function isInScript({ path, likelyPath = path }: SourceFile, compiled: unknown): boolean {
  return isStrict(compiled) || !likelyPath.endsWith('.hbs');
}

function componentFiles(files: Files, node: RenderNode, definition: object | undefined): NodeFiles {
  const { instance, template: viewTemplate } = node.details();
  const compiled =
    node instanceof ComponentNode
      ? templateOfInvocation(node.invocation)
      : (viewTemplate?.compiled ?? objectProperty(instance, 'layout'));
  const name = resolverName(node) ?? registeredName(instance);
  const own = definition ? files.placeOfClass(definition, instance && containerOf(instance), name) : {};
  const template = templatePlace(files, node, compiled, own);
  const builtIn = builtInFiles(node, own, template, compiled);
  if (builtIn) return builtIn;

  const excerpts = [...templateExcerpts(compiled), ...(own.excerpts ?? [])];
  const sourceFunction = own.sourceFunction ?? template.sourceFunction;
  if (!instance || !own.file || own.file.origin === 'framework') {
    const file = instance ? (template.file ?? own.file) : templateOnlyFile(own, template, compiled);
    return { main: { file, sourceFunction, excerpts }, origin: file?.origin };
  }
  const file = classFile(own.file, template.file, compiled);
  return {
    main: { file, sourceFunction, excerpts },
    template: template.file && !isInScript(template.file, compiled) ? template : undefined,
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
