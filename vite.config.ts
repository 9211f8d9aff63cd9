import { crx } from '@crxjs/vite-plugin';
import { defineConfig } from 'vite';
import { arrowFunctions } from './scripts/vite-plugins/arrow-functions.ts';
import { dropUnusedGraphAlgorithms } from './scripts/vite-plugins/dagre.ts';
import { injectedScripts } from './scripts/vite-plugins/injected-scripts.ts';
import { manifestFor } from './scripts/vite-plugins/manifest.ts';
import { notices } from './scripts/vite-plugins/notices.ts';
import { events } from './extension/protocol/events.ts';
import { profilerFile } from './extension/protocol/profiler.ts';
import {
  agentFile,
  agentGateFile,
  disableHookFile,
  inspectedSiteFile,
  summaryFile,
} from './extension/protocol/transport.ts';

export default defineConfig(({ mode }) => {
  const browser = mode === 'firefox' ? 'firefox' : 'chrome';
  const injectedModules = new Set<string>();
  return {
    logLevel: 'warn',
    plugins: [
      crx({ manifest: manifestFor(browser), browser }),
      injectedScripts(
        {
          [agentFile]: { input: 'content/agent/index.ts', startEvent: events.agentStarting },
          [agentGateFile]: { input: 'content/scripts/agent-gate.iife.ts' },
          [profilerFile]: { input: 'content/scripts/profiler.iife.ts' },
          [summaryFile]: { input: 'content/scripts/summary.iife.ts' },
          [inspectedSiteFile]: { input: 'content/scripts/inspected-site.iife.ts' },
          [disableHookFile]: { input: 'content/scripts/disable-hook.iife.ts' },
        },
        injectedModules,
      ),
      dropUnusedGraphAlgorithms,
      arrowFunctions,
      notices(injectedModules),
    ],
    build: {
      outDir: `dist/${browser}`,
      target: 'es2023',
      modulePreload: { polyfill: false },
      rolldownOptions: { input: { panel: 'panel/index.html' }, checks: { bundlerTimings: false } },
    },
  };
});
