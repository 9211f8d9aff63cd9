/** A signal gives 128 and its number, as in a shell. */
export const exitCodes = { success: 0, failure: 1, problems: 2 } as const;
