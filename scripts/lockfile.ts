export interface LockedPackage {
  /** The real name of a package that is installed under an alias. */
  name?: string;
  version?: string;
  resolved?: string;
  inBundle?: boolean;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** The part of a package-lock.json that we read. The key `''` is the project itself. */
export interface Lockfile {
  packages: Record<string, LockedPackage>;
}

/**
 * Returns a lockfile's text with a tarball URL for each package, to install from. Committed lockfiles name no
 * registry, and without the URLs npm downloads every package's list of versions only to find its tarball.
 * In a lockfile, npm takes this host to mean whichever registry the user has configured.
 */
export function withTarballUrls(text: string): string {
  const lockfile = JSON.parse(text) as Lockfile;
  for (const [path, entry] of Object.entries(lockfile.packages)) {
    if (path === '' || entry.inBundle) continue;
    const name = entry.name ?? path.replace(/^.*node_modules\//, '');
    const fileName = `${name.replace(/^@.*\//, '')}-${entry.version}.tgz`;
    entry.resolved ??= `https://registry.npmjs.org/${name}/-/${fileName}`;
  }
  return JSON.stringify(lockfile);
}
