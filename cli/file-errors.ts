const reasonsByCode: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EISDIR: 'it is a folder',
  EEXIST: 'it is a file',
  ENOTDIR: 'a part of its path is a file',
  ENOENT: 'its folder does not exist or takes no files',
  ENAMETOOLONG: 'its name is too long',
};

/** Runs file operations, and turns the system's error into "Cannot ..., because ...". */
export function explainFileErrors<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (!code) throw cause;
    throw new Error(`Cannot ${action}, because ${reasonsByCode[code] ?? `of ${code}`}.`, { cause });
  }
}
