// Fills dist/ for `npm pack`, `npm link` and an install from git. This is plain JavaScript, because tsx may not be there yet.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('../..', import.meta.url)));

/** npm also runs this after installing our own dependencies, in a checkout or in its clone of a git URL. */
function onlyInstallsDependencies({ npm_command, npm_config_global, npm_config_local_prefix: project }) {
  const installs = ['install', 'ci', 'install-test', 'install-ci-test'].includes(npm_command);
  return installs && npm_config_global !== 'true' && project && realpathSync(project) === root;
}

/**
 * npm passes its options on in the environment, where `--global`, `--omit=dev` or `--dry-run` would
 * also apply to the installs that the build makes. Only the options for reaching the registry are kept.
 */
function withoutNpmOptions(env) {
  const network =
    /registry|auth|proxy|cache|offline|fetch[-_]|(user|global)config|_(ca|cafile|cert|key|strict[-_]ssl)$|\/\//i;
  const isKept = ([name]) => !/^npm_config_/i.test(name) || network.test(name);
  return Object.fromEntries(Object.entries(env).filter(isKept));
}

function runNode(...args) {
  // The output goes to stderr, because scripts read the tarball's name from the stdout of `npm pack`.
  const options = { cwd: root, env: withoutNpmOptions(process.env), stdio: ['ignore', 2, 2] };
  return spawnSync(process.execPath, args, options).status === 0;
}

if (!onlyInstallsDependencies(process.env)) {
  const built = runNode('scripts/install.js') && runNode('--import', 'tsx', 'scripts/package/npm.ts');
  process.exitCode = built ? 0 : 1;
}
