import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Cookie, Driver } from './driver.ts';

const format = 1;

function stored(file: string): Cookie[] {
  try {
    const { version, cookies } = JSON.parse(readFileSync(file, 'utf8')) as {
      version: number;
      cookies: Cookie[];
    };
    return version === format ? [...cookies] : [];
  } catch {
    return [];
  }
}

/** Many logins are cookies without an expiry, which a browser forgets when it quits. */
export async function keepSessionCookies(
  driver: Driver,
  profile: string,
): Promise<{ close(): Promise<void> }> {
  const file = join(profile, 'session-cookies.json');
  let written: string | undefined;
  // One that the browser now refuses must not cost the others.
  await Promise.allSettled(stored(file).map((cookie) => driver.addCookie(cookie)));

  async function save(): Promise<void> {
    const cookies = (await driver.cookies()).filter(({ expires }) => expires < 0);
    const text = JSON.stringify({ version: format, cookies });
    if (text !== written) writeFileSync(file, (written = text), { mode: 0o600 });
  }

  // A browser whose window was closed can no longer be asked.
  const timer = setInterval(() => void save().catch(() => {}), 500);
  return { close: () => (clearInterval(timer), save()) };
}
