/** Runs a script's work and exits. A failure is shown as its message, with no stack trace. */
export async function runScript(work: () => void | Promise<void>): Promise<never> {
  try {
    await work();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
  // Writes to a pipe are asynchronous, so exiting now would drop output.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
  );
  // Work that was interrupted may still be polling, which would keep the process alive.
  process.exit();
}
