import fs from 'node:fs';
import path from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { chartOf } from './chart.ts';
import { type Result, rounded } from './results.ts';
import { Sampler } from './sampler.ts';
import { contendersForRound } from './sampling.ts';
import type { Case, Scenario } from './scenario.ts';
import { bindings } from './scenarios/bindings.ts';
import { boot } from './scenarios/boot.ts';
import { changes } from './scenarios/changes.ts';
import { components } from './scenarios/components.ts';
import { ghost } from './scenarios/ghost.ts';
import { idle } from './scenarios/idle.ts';
import { lists } from './scenarios/lists.ts';
import { records } from './scenarios/records.ts';
import { routes } from './scenarios/routes.ts';
import { updates } from './scenarios/updates.ts';
import { waiting } from './scenarios/waiting.ts';
import { type Contender, contenders, folderOf } from './bench-browser.ts';
import { sizeOf } from './size.ts';
import { stages } from './apps.ts';
import { tablesOf } from './tables.ts';

const root = path.resolve(import.meta.dirname, '../..');
const samplesFile = path.join(root, 'test-results/bench.json');
const scenarios = [
  boot,
  updates,
  idle,
  components,
  bindings,
  records,
  changes,
  routes,
  lists,
  waiting,
  ghost,
];

function count(text: string): number {
  const value = Number(text.replace(/[,_ ]/g, ''));
  if (!Number.isInteger(value) || value < 1) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

const command = new Command('npm run bench --')
  .description('Measures Emberscope beside Ember Inspector. It takes ten to fifteen minutes.')
  .addOption(new Option('--only <scenario>', 'one scenario').choices(scenarios.map(({ name }) => name)))
  .option('--full', 'also a tenth and ten times the size, which takes about half an hour more')
  .option('--size <count>', 'only the cases of this size', count)
  .option('--repeats <count>', 'take exactly this many samples of each case', count)
  .addOption(
    new Option(
      '--write',
      "put the figures in docs/performance.md; with --only, beside the last run's other scenarios",
    ).conflicts('size'),
  )
  .parse();
const options = command.opts<{ only?: string; full?: true; size?: number; repeats?: number; write?: true }>();

const isWanted = ({ size, full }: Case): boolean =>
  options.size ? size === options.size : !full || !!options.full;
const plannedCases = scenarios
  .filter(({ name }) => name === (options.only ?? name))
  .flatMap((scenario) => scenario.cases.filter(isWanted).map((each) => [scenario, each] as const));
if (plannedCases.length === 0) command.error(`No case has the size ${options.size}.`);

function otherScenarios(): Result[] {
  const saved = fs.existsSync(samplesFile)
    ? (JSON.parse(fs.readFileSync(samplesFile, 'utf8')) as { results: Result[] }).results
    : [];
  return scenarios
    .filter(({ name }) => name !== options.only)
    .flatMap(({ name, cases }) => {
      const own = saved.filter(({ scenario }) => scenario === name);
      if (
        !cases.every(
          ({ stage, size, full }) => full || own.some((each) => each.stage === stage && each.size === size),
        )
      )
        command.error(`The last run did not measure all of ${name}. Leave out --only.`);
      return own;
    });
}

const sampler = new Sampler();
const results = options.write && options.only ? otherScenarios() : [];
const failures: string[] = [];

async function takeSample(scenario: Scenario, planned: Case, contender: Contender): Promise<string> {
  const sample = await sampler.take(scenario, planned, contender);
  results.push({ scenario: scenario.name, stage: planned.stage, size: planned.size, contender, sample });
  return Object.entries(sample)
    .map(([measure, value]) => `${measure} ${rounded(value)}`)
    .join(', ');
}

function writeManual(tables: string): void {
  const file = path.join(root, 'docs/performance.md');
  const between = /(?<=<!-- npm run bench -- --write -->\n)[^]*(?=<!-- end -->)/;
  fs.writeFileSync(
    file,
    fs.readFileSync(file, 'utf8').replace(between, () => `\n${tables}\n\n`),
  );
  fs.writeFileSync(path.join(root, 'docs/images/benchmark.svg'), chartOf(results));
}

const interrupted = new AbortController();
process.once('SIGINT', () => {
  interrupted.abort();
  void sampler.close().finally(() => process.exit(130));
});

console.log('Building the extension and fetching Ember Inspector');
for (const contender of ['emberscope', 'peer'] as const)
  results.push({
    scenario: 'size',
    stage: '7.4',
    size: 0,
    contender,
    sample: sizeOf(await folderOf(contender)),
  });

for (const [index, [scenario, planned]] of plannedCases.entries()) {
  const earlierFailures = failures.length;
  for (let round = 0; failures.length === earlierFailures; round++) {
    const due = contendersForRound(results, scenario, planned, round, options.repeats);
    if (due.length === 0 || interrupted.signal.aborted) break;
    for (const contender of due) {
      const title = `${scenario.name}, ${rounded(planned.size)}, ${stages[planned.stage]}, ${contenders[contender]}`;
      process.stdout.write(`[${index + 1}/${plannedCases.length}] ${title}: `);
      const outcome = await takeSample(scenario, planned, contender).catch((error: Error) => {
        failures.push(`${title}: ${error.message}`);
        return 'FAILED';
      });
      console.log(outcome);
    }
  }
  await sampler.endCase();
  console.log(`${Math.round(process.uptime())} s so far`);
}
await sampler.close();

const tables = tablesOf(results, scenarios);
console.log(`\n${tables}\n`);
fs.mkdirSync(path.dirname(samplesFile), { recursive: true });
fs.writeFileSync(samplesFile, JSON.stringify({ version: 1, results }));
for (const failure of failures) console.error(failure);
if (failures.length > 0) process.exitCode = 1;
else if (options.write) writeManual(tables);
