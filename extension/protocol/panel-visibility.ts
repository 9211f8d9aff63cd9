/** From the devtools page to the panel's window. `detail` says whether the panel is on screen. */
export const panelVisibilityEvent = 'emberscope:shown';
