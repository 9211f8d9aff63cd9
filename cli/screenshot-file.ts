import { closeSync, existsSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { absolutePath } from './absolute-path.ts';
import { explainFileErrors } from './file-errors.ts';

export interface ScreenshotFile {
  path: string;
  save(png: Uint8Array): void;
}

/** Checks that the screenshot can be saved, so that a bad path fails before a browser starts. It changes no file. */
export function checkScreenshotFile(input: string): ScreenshotFile {
  const path = absolutePath(input);
  const existed = existsSync(path);
  if (/[/\\]$/.test(input) || (existed && statSync(path).isDirectory()))
    throw new Error(
      `Cannot write ${path}, because it is a folder: name a file, such as ${join(input, 'panel.png')}.`,
    );
  if (!existsSync(dirname(path)))
    throw new Error(`Cannot write ${path}, because there is no folder ${dirname(path)}.`);
  // This also keeps `--screenshot index.html` from overwriting what was meant as the app.
  if (!/\.png$/i.test(path))
    throw new Error(`Cannot write ${path}, because a screenshot's name must end in .png.`);
  explainFileErrors(`write ${path}`, () => closeSync(openSync(path, 'a')));
  if (!existed) rmSync(path);
  return { path, save: (png) => explainFileErrors(`write ${path}`, () => writeFileSync(path, png)) };
}
