import type { SpawnOptions } from 'node:child_process';

interface StepOptions extends Pick<SpawnOptions, 'cwd' | 'env' | 'shell'> {
  /** Returns a few words on how far the step has come. */
  progress?: () => string;
}

/** Shows a command as one line with its progress, and prints its log if it fails. It resolves to whether it succeeded. */
export function runStep(
  title: string,
  command: string,
  args: string[],
  options?: StepOptions,
): Promise<boolean>;

export function runStepSync(title: string, command: string, args: string[]): boolean;
