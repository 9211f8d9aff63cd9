// Runs a step of the set-up as one line with its progress, and prints its log only if it fails.
// This is plain JavaScript, because the first step is the one that installs tsx.
import { spawn, spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const thisFile = fileURLToPath(import.meta.url);
const maxLogLines = 200;

/** Standard error carries the progress, because standard output may carry a report or the server's protocol. */
function startLine(title, progress) {
  const { stderr } = process;
  const startedAt = Date.now();
  const seconds = () => `${Math.round((Date.now() - startedAt) / 1_000)} s`;
  // A file or a CI log cannot redraw a line, so there it grows by a dot at a time.
  const redraw = (text) =>
    stderr.write(`\r${`${title} ${text}`.slice(0, (stderr.columns || 80) - 1)}\u001b[K`);
  const tick = () =>
    stderr.isTTY ? redraw(`... ${[progress?.(), seconds()].filter(Boolean).join(', ')}`) : stderr.write('.');
  stderr.write(`${title} ...`);
  const timer = setInterval(tick, stderr.isTTY ? 500 : 3_000);
  return (result) => {
    clearInterval(timer);
    if (stderr.isTTY) redraw('...');
    stderr.write(` ${result} (${seconds()})\n`);
  };
}

export function runStep(title, command, args, { progress, ...options } = {}) {
  const finish = startLine(title, progress);
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let log = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (log += text));
  child.on('error', (error) => (log += error.message));
  return new Promise((resolve) => {
    child.on('close', (code, signal) => {
      finish(code === 0 ? 'done' : 'failed');
      if (code !== 0) {
        const lines = log.trim().split('\n');
        const cut = lines.length > maxLogLines ? `, of which these are the last ${maxLogLines} lines` : '';
        const line = [command, ...args].join(' ');
        console.error(
          `"${line}" ended with ${signal ?? code}. Its log${cut}:\n${lines.slice(-maxLogLines).join('\n')}`,
        );
      }
      resolve(code === 0);
    });
  });
}

/** A process that waits cannot draw, so a second one runs the step. */
export function runStepSync(title, command, args) {
  const options = { stdio: ['ignore', 'ignore', 'inherit'] };
  return spawnSync(process.execPath, [thisFile, title, command, ...args], options).status === 0;
}

if (process.argv[1] && realpathSync(process.argv[1]) === thisFile) {
  const [title, command, ...args] = process.argv.slice(2);
  void runStep(title, command, args).then((succeeded) => (process.exitCode = succeeded ? 0 : 1));
}
