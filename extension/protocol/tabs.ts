/** The panel's tabs, from left to right. The panel must supply a view for each, and `--tab` accepts each. */
export const tabNames = [
  'View Tree',
  'Routes',
  'Data',
  'Container',
  'Timeline',
  'Waiting',
  'Problems',
  'Deprecations',
  'Promises',
  'Performance',
  'Info',
] as const;

export type TabName = (typeof tabNames)[number];
