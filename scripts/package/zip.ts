import { zipSync, type ZippableFile } from 'fflate';
import type { Files } from './files.ts';

const unixHost = 3;

function toZipEntry(content: Buffer): ZippableFile {
  const mode = content.toString('latin1', 0, 2) === '#!' ? 0o100755 : 0o100644;
  // A zip holds local time, so a date given in local time is stored alike in every zone.
  return [content, { level: 9, mtime: new Date(2000, 0, 1, 12), os: unixHost, attrs: mode * 0x10000 }];
}

/** The bytes depend on the files' names and contents alone, not on their order, times or modes. */
export function zip(files: Files): Uint8Array {
  const sorted = [...files].toSorted(([a], [b]) => (a < b ? -1 : 1));
  return zipSync(Object.fromEntries(sorted.map(([path, content]) => [path, toZipEntry(content)])));
}
