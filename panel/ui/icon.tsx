import type { JSX } from 'preact';

/** SVG paths in a view box of 16 by 16. */
const outlines = {
  back: 'M13 8H3m4.5-4.5L3 8l4.5 4.5',
  bug: 'M5 6a3 3 0 0 1 6 0v4a3 3 0 0 1-6 0zM2.5 8.2H5m6 0h2.5M3 4l2 1.5M13 4l-2 1.5M3 12.5 5 11m8 1.5L11 11',
  check: 'm3 8.5 3.2 3.2L13 4.5',
  clear: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11ZM4.2 11.8l7.6-7.6',
  close: 'm4 4 8 8m0-8-8 8',
  code: 'M5.5 4.5 2 8l3.5 3.5m5-7L14 8l-3.5 3.5',
  collapse: 'm5 2.5 3 3 3-3m-6 11 3-3 3 3',
  console: 'm3 4 4 4-4 4m6 0h4.5',
  copy: 'M6 5.5h7v8H6zM3.5 10.5v-8h7',
  download: 'M8 2.5v8M5 7.5l3 3 3-3M3 13.5h10',
  edit: 'm3 13 .5-3 7-7L13 5.5l-7 7zM9.2 4.3l2.5 2.5',
  expand: 'm5 5.5 3-3 3 3m-6 5 3 3 3-3',
  eye: 'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8ZM8 6.3a1.7 1.7 0 1 0 0 3.4 1.7 1.7 0 0 0 0-3.4Z',
  filter: 'M2.5 3.5h11L9.3 8.5V13l-2.6-1.5v-3z',
  flat: 'M2.5 4h11m-11 4h11m-11 4h11',
  forward: 'M3 8h10M8.5 3.5 13 8l-4.5 4.5',
  more: 'm3.5 4.5 3.5 3.5-3.5 3.5m5-7L12 8l-3.5 3.5',
  open: 'M7 3.5H3v9.5h9.5V9M9.5 2.5h4v4m0-4L7.5 8.5',
  pause: 'M5.8 4v8m4.4-8v8',
  pick: 'M6 13.5H2.5v-11h11V6M8 8l2 6 1.2-2.8L14 10zm3.2 3.2L14 14',
  refresh: 'M13 8.5A5 5 0 1 1 11.7 4.6L13 6m0-3.2V6H9.8',
  run: 'M4.5 3v10l8-5z',
  search: 'M6.8 2.8a4 4 0 1 0 0 8 4 4 0 0 0 0-8ZM9.8 9.8l3.7 3.7',
  settings:
    'M2.5 5h6m3 0h2m-11 6h2m3 0h6M10 3.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3Zm-4 6a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3Z',
  warning: 'M8 2.5 14 13H2zM8 6.8v2.7m0 1.8v.1',
};

const solids = {
  down: 'M4 6h8l-4 5z',
  record: 'M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3Z',
  right: 'M6 4v8l5-4z',
  stop: 'M4 4h8v8H4z',
  up: 'M4 11h8L8 6z',
};

export type IconName = keyof typeof outlines | keyof typeof solids;

const paths: Record<IconName, string> = { ...outlines, ...solids };

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={name in solids ? 'icon solid' : 'icon'} viewBox="0 0 16 16" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}
