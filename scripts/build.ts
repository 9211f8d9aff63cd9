import { rebuildExtension } from './build-extension.ts';
import { runScript } from './run-script.ts';

await runScript(() => {
  for (const mode of ['chrome', 'firefox'] as const) {
    rebuildExtension(mode);
    console.log(`Built dist/${mode}`);
  }
});
