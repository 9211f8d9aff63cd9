import { appNames, builds, prepareApp, startApp } from './index.ts';

const groups = new Map([
  ['all', appNames],
  ['quick', builds.filter(({ quick }) => quick).map(({ name }) => name)],
]);

const [command, ...words] = process.argv.slice(2);
const names = [...new Set(words.flatMap((word) => groups.get(word) ?? [word]))];

if (!names.length || !['prepare', 'serve'].includes(command ?? '')) {
  console.error(`Usage: tsx tests/apps/cli.ts prepare|serve NAME...`);
  console.error(`Names: ${[...groups.keys(), ...appNames].join(' ')}`);
  process.exit(2);
}

for (const name of names) {
  const start = Date.now();
  try {
    if (command === 'serve') {
      console.log(`${name}: ${(await startApp(name)).url}`);
    } else {
      await prepareApp(name);
      console.log(`${name} is ready (${Math.round((Date.now() - start) / 1000)} s)`);
    }
  } catch (error) {
    console.error(`${name}: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
