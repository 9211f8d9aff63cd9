import type { ViewRow } from '../../../../extension/protocol/view-tree.ts';
import { catchFault } from '../../../ember/faults.ts';
import {
  conventionalFile,
  definitionOfNode,
  hasInScope,
  type NodeFiles,
  recordedFilesOf,
} from '../../../ember/files/node-files.ts';
import { OutletNode } from '../../../ember/render/glimmer/nodes.ts';
import { Invokers } from '../../../ember/render/invoker.ts';
import { labelOf, type RenderNode } from '../../../ember/render/node.ts';
import type { Scope } from '../../runtime/scope.ts';
import { keyedTreeOf } from '../view-tree/keyed-tree.ts';
import { filesOf } from './shared.ts';

type RowFiles = Pick<ViewRow, 'file' | 'templateFile' | 'origin' | 'invokedBy' | 'yielded'>;

/** Says of each node where its code is, whose it is, and whose template invoked it. */
export class ViewFiles {
  readonly invokers: Invokers;
  private cache = new WeakMap<object, { name: string; found: NodeFiles }>();
  private version = 0;

  constructor(private readonly scope: Scope) {
    const tree = keyedTreeOf(scope);
    this.invokers = new Invokers(scope.app, (node) => tree.parentOf(node));
  }

  /** Thousands of nodes share a few classes, so each class is looked up once. */
  of(node: RenderNode): NodeFiles {
    const files = filesOf(this.scope);
    if (this.version !== files.version) [this.cache, this.version] = [new WeakMap(), files.version];
    const definition = node.kind === 'outlet' ? undefined : catchFault(() => definitionOfNode(files, node));
    // An outlet may stay while its template changes, but a Glimmer outlet gets a new node then.
    const isCached = node.kind !== 'outlet' || node instanceof OutletNode;
    const key = node.kind === 'component' ? (definition ?? node) : node;
    const cached = this.cache.get(key);
    if (cached?.name === node.name) return cached.found;
    const found = catchFault(() => this.find(node, definition)) ?? { main: {} };
    if (isCached) this.cache.set(key, { name: node.name, found });
    return found;
  }

  /** Whether a node is known to be an addon's or the framework's. A route's template always counts as the app's. */
  isForeign(node: RenderNode): boolean {
    if (node.kind !== 'component' && node.kind !== 'view') return false;
    const { origin } = this.of(node);
    return origin === 'addon' || origin === 'framework';
  }

  /** Whether an addon has rendered this node of its own accord. What the app's templates invoke is never internal. */
  isInternal(node: RenderNode): boolean {
    if (!this.isForeign(node)) return false;
    const invokers = this.invokersOf(node);
    return invokers.length > 0 && invokers.every((invoker) => this.isForeign(invoker));
  }

  invokersOf(node: RenderNode): RenderNode[] {
    return catchFault(() => this.invokers.of(node)) ?? [];
  }

  rowOf(node: RenderNode): RowFiles {
    const { main, template, origin } = this.of(node);
    const invokers = this.invokersOf(node);
    return {
      file: main.file,
      templateFile: template?.file,
      origin,
      invokedBy: invokers.map(labelOf).join(' or ') || undefined,
      yielded: (invokers.length > 0 && !invokers.includes(this.invokers.parentOf(node) ?? node)) || undefined,
    };
  }

  private find(node: RenderNode, definition: object | undefined): NodeFiles {
    const files = filesOf(this.scope);
    const recorded = recordedFilesOf(files, node, definition);
    if (recorded.main.file || node.kind !== 'component') return recorded;
    const [invoker, ...others] = this.invokersOf(node);
    const around = invoker && others.length === 0 ? this.of(invoker) : undefined;
    const isImported = !!invoker && !!definition && hasInScope(invoker, definition);
    // An addon can import only from addons. Otherwise it takes all of the app's modules to rule out the app.
    if (around?.origin === 'addon' && (isImported || files.knowsAllAppModules)) {
      const addon = around.main.file?.package;
      const file = addon ? conventionalFile(files, node, addon) : undefined;
      return { main: { ...recorded.main, file }, origin: 'addon' };
    }
    // What a file refers to and no module exports is declared in that file.
    if (isImported && around?.origin === 'app' && around.main.file?.url && files.served?.isComplete)
      return { main: { ...recorded.main, file: around.main.file }, origin: 'app' };
    return { ...recorded, main: { ...recorded.main, file: conventionalFile(files, node) } };
  }
}

const createViewFiles = (scope: Scope): ViewFiles => new ViewFiles(scope);

export function viewFilesOf(scope: Scope): ViewFiles {
  return scope.shared(createViewFiles);
}
