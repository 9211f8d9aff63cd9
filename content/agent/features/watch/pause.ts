/**
 * The agent is minified, so the method's name says in the Call Stack why the page has paused, and `this` shows the
 * write under Scope.
 */
const frames = {
  'Emberscope: a watched property was written'(this: object): void {
    // oxlint-disable-next-line no-debugger -- Pausing is what the user asked for.
    debugger;
  },
};

export function pauseOnWrite(write: { property: string; oldValue: unknown; newValue: unknown }): void {
  frames['Emberscope: a watched property was written'].call(write);
}
