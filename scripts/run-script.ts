/** Runs a script's work and exits. A failure is shown as its message, with no stack trace. */
export async function runScript(work: () => void | Promise<void>): Promise<never> {
  try {
    await work();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
  // A pipe takes output later, and exiting would drop it.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
  );
  // Work that Ctrl-C cut short may still be polling.
  process.exit();
}
