import type { filesContract } from '../../../../extension/protocol/files.ts';
import { bundleWithComments } from '../../../ember/files/bundles.ts';
import { messageOf } from '../../../ember/reflect.ts';
import type { Endpoints } from '../../runtime/endpoints.ts';
import type { Feature } from '../../runtime/feature.ts';
import { fetchSameOrigin } from '../stacks/fetch-text.ts';
import { readScripts } from './read-scripts.ts';
import { filesOf } from './shared.ts';

/** A file outside the project is served under its whole path on disk. */
function pathOnDisk(url: string | undefined): string | undefined {
  const path = url?.includes('/.vite/') ? undefined : /\/@fs(\/[^?]*)/.exec(url ?? '')?.[1];
  return path && decodeURIComponent(path).replace(/^\/(?=[a-z]:)/i, '');
}

const endpoints: Endpoints<typeof filesContract> = {
  'files.site'(scope) {
    const hasDevServer = !!filesOf(scope).served;
    const isBundled = !!document.querySelector('script[type=module]');
    return {
      host: location.host,
      hasDevServer,
      mayHaveModuleComments: isBundled && scope.app.build !== 'production',
    };
  },

  async 'files.openInEditor'(scope, { path, url, line = 1 }) {
    const root = filesOf(scope).served?.root;
    if (!root) throw new Error('This page does not come from a Vite dev server.');
    const file = encodeURIComponent(`${pathOnDisk(url) ?? path}:${line}`);
    await fetchSameOrigin(`${root}__open-in-editor?file=${file}`).catch((error: unknown) => {
      throw new Error(`The dev server did not open ${path}: ${messageOf(error)}.`, { cause: error });
    });
  },

  'files.addScript'(scope, { url, code }) {
    const bundle = bundleWithComments(code);
    if (bundle) filesOf(scope).bundles.add(url, bundle);
  },

  'files.readScripts': (scope) => readScripts(filesOf(scope)),
};

export const filesFeature: Feature<typeof filesContract> = { endpoints };
