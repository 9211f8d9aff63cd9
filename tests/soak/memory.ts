import type { CDPSession, Frame, Page } from 'playwright-core';
import { events } from '../../extension/protocol/events.ts';

async function withProtocol<Result>(target: Page | Frame, work: (protocol: CDPSession) => Promise<Result>) {
  const protocol = await ('page' in target ? target.page() : target).context().newCDPSession(target);
  try {
    return await work(protocol);
  } finally {
    await protocol.detach();
  }
}

/** The JavaScript heap in bytes, after a full collection. The second collection frees what finalisers released. */
export function heapOf(target: Page | Frame) {
  return withProtocol(target, async (protocol) => {
    await protocol.send('HeapProfiler.collectGarbage');
    await protocol.send('HeapProfiler.collectGarbage');
    return (await protocol.send('Runtime.getHeapUsage')).usedSize;
  });
}

async function listenersOn(protocol: CDPSession, expression: string) {
  const { result } = await protocol.send('Runtime.evaluate', { expression, objectGroup: 'soak' });
  return (await protocol.send('DOMDebugger.getEventListeners', { objectId: result.objectId! })).listeners;
}

export function listenersOf(page: Page) {
  return withProtocol(page, async (protocol) => {
    const all = [...(await listenersOn(protocol, 'window')), ...(await listenersOn(protocol, 'document'))];
    return all.map(({ type }) => type).sort();
  });
}

/**
 * Sets `soak.agent` to weak references to the agent's top-level functions. Any wrapper, listener, timer or
 * instance of the agent's holds its top-level scope, and so keeps all of them alive.
 */
export function watchAgent(page: Page) {
  return withProtocol(page, async (protocol) => {
    const inside = (objectId: string) =>
      protocol.send('Runtime.getProperties', { objectId, ownProperties: true });
    const { handler } = (await listenersOn(protocol, 'window')).find(({ type }) => type === events.close)!;
    const { internalProperties } = await inside(handler!.objectId!);
    const scopes = await inside(
      internalProperties!.find(({ name }) => name === '[[Scopes]]')!.value!.objectId!,
    );
    const top = scopes.result.findLast(({ value }) => value?.description?.startsWith('Closure'))!;
    const { result } = await protocol.send('Runtime.callFunctionOn', {
      objectId: top.value!.objectId,
      functionDeclaration: `function () {
        const own = Object.values(this.object).filter((each) => typeof each === 'function' && !/native code/.test(each));
        return (soak.agent = own.map((each) => new WeakRef(each))).length;
      }`,
    });
    return result.value as number;
  });
}

interface Snapshot {
  snapshot: { meta: { node_fields: string[]; edge_fields: string[]; edge_types: [string[]] } };
  nodes: number[];
  edges: number[];
  strings: string[];
}

/** For each object that `soak.markSurvivors` marked, the shortest chain of references that keeps it alive. */
export async function retainersOfSurvivors(page: Page) {
  const { snapshot, nodes, edges, strings } = await withProtocol(page, async (protocol) => {
    const chunks: string[] = [];
    protocol.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => chunks.push(chunk));
    await protocol.send('HeapProfiler.takeHeapSnapshot');
    return JSON.parse(chunks.join('')) as Snapshot;
  });
  const { node_fields: nodeFields, edge_fields: edgeFields, edge_types: edgeTypes } = snapshot.meta;
  const nameOf = (node: number) => strings[nodes[node + nodeFields.indexOf('name')]];
  const edgesOf = new Map<number, { weak: boolean; name: string; to: number }[]>();
  for (let node = 0, edge = 0; node < nodes.length; node += nodeFields.length) {
    const own = Array.from({ length: nodes[node + nodeFields.indexOf('edge_count')] }, () => {
      const [type, name, to] = edges.slice(edge, (edge += edgeFields.length));
      const kind = edgeTypes[0][type];
      return { weak: kind === 'weak', name: /element|hidden/.test(kind) ? `${name}` : strings[name], to };
    });
    edgesOf.set(node, own);
  }

  // A WeakMap's value lives only while its key does, so its path goes through the key.
  const cameFrom = new Map<number, [from: number, edge: string] | undefined>([[0, undefined]]);
  for (const [node] of cameFrom) {
    for (const { weak, name, to } of edgesOf.get(node)!) {
      const isFromTable = name.includes('pair in WeakMap') && /^(system \/ Ephemeron|$)/.test(nameOf(node));
      if (!weak && !isFromTable && !cameFrom.has(to)) cameFrom.set(to, [node, name]);
    }
  }

  const follow = (node: number | undefined, name: string) =>
    edgesOf.get(node!)?.find((edge) => edge.name === name)?.to;
  const chains = [...edgesOf.keys()]
    .filter((node) => nameOf(node) === 'SoakSurvivor')
    .flatMap((marker) => follow(follow(marker, 'reference'), 'target') ?? [])
    .map((survivor) => {
      const chain = [nameOf(survivor).slice(0, 40)];
      for (let step = cameFrom.get(survivor); step; step = cameFrom.get(step[0]))
        chain.unshift(`${nameOf(step[0]).slice(0, 30)}.${step[1].includes('WeakMap') ? 'WeakMap' : step[1]}`);
      return chain.join(' → ').replaceAll('system / ', '');
    });
  return [...new Set(chains)];
}
