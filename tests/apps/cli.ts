import { appNames, prepareApps, quickApps, slowApps, startApp } from './index.ts';
import { updateLockfile } from './toolchains/lockfiles.ts';
import { toolchains } from './toolchains/packages.ts';

const groups = new Map([
  ['quick', quickApps],
  ['slow', slowApps],
  ['all', appNames],
]);

const [command, ...args] = process.argv.slice(2);
const names = [...new Set(args.flatMap((arg) => groups.get(arg) ?? [arg]))];

try {
  if (command === 'prepare' && names.length > 0) {
    await prepareApps(names, (name, durationMs) =>
      console.log(`${name} is ready (${Math.round(durationMs / 1000)} s)`),
    );
  } else if (command === 'serve' && names.length > 0) {
    for (const name of names) console.log(`${name}: ${(await startApp(name)).url}`);
  } else if (command === 'lock') {
    for (const stack of args.length > 0 ? args : Object.keys(toolchains)) {
      await updateLockfile(stack);
      console.log(`The lockfile of ${stack} is up to date.`);
    }
  } else {
    console.error('Usage: tsx tests/apps/cli.ts prepare NAME... | serve NAME... | lock [TOOLCHAIN...]');
    console.error(`Names: ${[...groups.keys(), ...appNames].join(' ')}`);
    console.error(`Toolchains: ${Object.keys(toolchains).join(' ')}`);
    process.exitCode = 2;
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
