import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** Also expands `~`, which a shell leaves alone in quotes and after `--option=`. */
export function absolutePath(input: string): string {
  return resolve(input.replace(/^~(?=$|[/\\])/, homedir));
}
