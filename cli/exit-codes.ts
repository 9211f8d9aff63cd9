/** After a signal the exit code is 128 plus the signal's number, as in a shell. */
export const exitCodes = { success: 0, failure: 1, problems: 2 } as const;
