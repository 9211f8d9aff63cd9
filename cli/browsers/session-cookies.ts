import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Cookie, Driver } from './driver.ts';

const formatVersion = 1;
const saveIntervalMs = 500;

function readSavedCookies(file: string): Cookie[] {
  try {
    const { version, cookies } = JSON.parse(readFileSync(file, 'utf8')) as {
      version: number;
      cookies: Cookie[];
    };
    return version === formatVersion ? [...cookies] : [];
  } catch {
    // A new profile has no such file.
    return [];
  }
}

/** Restores session cookies and keeps saving them, because many logins use one and a browser forgets them when it quits. */
export async function persistSessionCookies(
  driver: Driver,
  profile: string,
): Promise<{ close(): Promise<void> }> {
  const file = join(profile, 'session-cookies.json');
  let savedText: string | undefined;
  // The other cookies are still restored if the browser refuses one.
  await Promise.allSettled(readSavedCookies(file).map((cookie) => driver.addSessionCookie(cookie)));

  async function save(): Promise<void> {
    const cookies = (await driver.cookies()).filter(({ expires }) => expires < 0);
    const text = JSON.stringify({ version: formatVersion, cookies });
    if (text !== savedText) writeFileSync(file, (savedText = text), { mode: 0o600 });
  }

  // The cookies are saved all along, because they cannot be read once the user has closed the window. Saving then fails.
  const timer = setInterval(() => void save().catch(() => {}), saveIntervalMs);
  return {
    close() {
      clearInterval(timer);
      return save();
    },
  };
}
