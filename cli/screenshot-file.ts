import { closeSync, existsSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from './file-faults.ts';
import { wholePath } from './target.ts';

export interface ScreenshotFile {
  path: string;
  save(png: Uint8Array): void;
}

/** Finds out before a browser starts whether the picture can be saved, and changes no file. */
export function screenshotFile(typed: string): ScreenshotFile {
  const path = wholePath(typed);
  const existed = existsSync(path);
  if (/[/\\]$/.test(typed) || (existed && statSync(path).isDirectory()))
    throw new Error(
      `Cannot write ${path}, because it is a folder: name a file, such as ${join(typed, 'panel.png')}.`,
    );
  if (!existsSync(dirname(path)))
    throw new Error(`Cannot write ${path}, because there is no folder ${dirname(path)}.`);
  // Also keeps `--screenshot index.html` from overwriting what was meant as the app.
  if (!/\.png$/i.test(path))
    throw new Error(`Cannot write ${path}, because a screenshot's name must end in .png.`);
  attempt(`write ${path}`, () => closeSync(openSync(path, 'a')));
  if (!existed) rmSync(path);
  return { path, save: (png) => attempt(`write ${path}`, () => writeFileSync(path, png)) };
}
