import { createRequire } from 'node:module';
import path from 'node:path';
import { type Build, describeBuild } from '../builds.ts';
import { readText } from '../cache.ts';
import { firstOf, type Handler, on, type Site } from '../server.ts';
import { tagsIn } from '../stacks/bundle.ts';
import { addonsApi } from './api.ts';
import { buildAddonApp } from './build.ts';

interface TemplateCompiler {
  precompile(template: string, options: object): string;
}

/** The builds of the addon app, named as in `addons-7.4-prod`. Their traits are those of the shelf on that stack. */
export const addonBuilds: Build[] = ['3.28', 'vite-7.4']
  .flatMap((stack) => [describeBuild(stack, 'development'), describeBuild(stack, 'production')])
  .map((build) => ({
    ...build,
    name: `addons-${build.name.replace('vite-', '')}`,
    quick: false,
    slow: true,
  }));

/** Lets a test add a template while the app runs. */
function templateCompiler(folder: string, { mode }: Build): Handler {
  return on('POST', '/compile-template', ({ url, body }) => {
    const compiler = createRequire(import.meta.url)(`${folder}/template-compiler.cjs`) as TemplateCompiler;
    const options = { moduleName: url.searchParams.get('module'), isProduction: mode === 'production' };
    return { body: compiler.precompile(body, options) };
  });
}

export async function addonsSite(build: Build, builtFolder?: string): Promise<Site> {
  const folder = builtFolder ?? (await buildAddonApp(build));
  const dist = path.join(folder, 'dist');
  const scripts = tagsIn(readText(dist, 'index.html')).join('\n');
  const { api, reset } = addonsApi();
  return {
    entry: '/',
    ready: '.launchpad-title',
    html: `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Launchpad</title></head>
<body>
<div id="app"></div>
${scripts}
</body>
</html>`,
    folders: [['/', dist]],
    api: firstOf([templateCompiler(folder, build), api]),
    scripts,
    reset,
  };
}
