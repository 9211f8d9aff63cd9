/** The devtools page dispatches this on the panel's window. `detail` says whether the panel is on screen. */
export const panelVisibilityEvent = 'emberscope:shown';
