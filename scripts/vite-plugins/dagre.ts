import type { Plugin } from 'vite';

/** Matches `var alg={};define(alg,{preorder:()=>a,postorder:()=>b});`. */
const namespaceDefinition = /var (\w+)=\{\};(\w+)\(\1,(\{[^}]*\})\);/g;

/** Turns `var{preorder:x,postorder:y}=alg` into `var x=a,y=b`. */
function readDirectly(code: string, namespace: string, getters: string): string {
  const exported = new Map([...getters.matchAll(/(\w+):\(\)=>(\w+)/g)].map(([, key, name]) => [key, name]));
  return code.replace(
    new RegExp(String.raw`var\{([\w:,]+)\}=${namespace}(?=[,;])`, 'g'),
    (whole, list: string) => {
      const pairs = list.split(',').map((each) => each.split(':'));
      return pairs.every(([key, local]) => local && exported.has(key))
        ? `var ${pairs.map(([key, local]) => `${local}=${exported.get(key)}`).join()}`
        : whole;
    },
  );
}

/**
 * dagre's bundle fills namespace objects with every algorithm of its graph library, and the layout needs only two.
 * This reads those directly and marks each namespace as free of side effects, so that the bundler drops the rest.
 */
export const dropUnusedGraphAlgorithms: Plugin = {
  name: 'drop-unused-graph-algorithms',
  transform(code, id) {
    if (!id.endsWith('/dagre.esm.js')) return undefined;
    return [...code.matchAll(namespaceDefinition)]
      .reduce((text, [, namespace = '', , getters = '']) => readDirectly(text, namespace, getters), code)
      .replace(namespaceDefinition, 'var $1=/*#__PURE__*/((namespace)=>($2(namespace,$3),namespace))({});');
  },
};
