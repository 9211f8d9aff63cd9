export const rowHeight = 21;

/** Firefox lays out no box above about 17 million pixels, so longer lists scroll in larger steps. */
const maxContentHeight = 8_000_000;
const overscan = 10;
const step = 5;

interface Range {
  start: number;
  count: number;
}

export interface Geometry {
  /** The height of the scrolled content, in pixels. */
  height: number;
  /** Where the top of the viewport is among the rows, in pixels. */
  offsetAt(scrollTop: number): number;
  /** The nearest scroll position that shows a row whole. */
  scrollTopFor(index: number, scrollTop: number): number;
  /**
   * The rows to request, rounded so that a small scroll needs no new ones. After a jump away from the loaded
   * rows it returns only the visible rows, so that those are drawn first and the overscan in a later frame.
   */
  rangeAt(scrollTop: number, loaded: Range): Range;
}

export function geometryOf(total: number, viewport: number): Geometry {
  const full = total * rowHeight;
  const height = Math.min(full, maxContentHeight);
  const scale = full > height ? (full - viewport) / (height - viewport) : 1;

  function missingRowCount({ start, count }: Range, loaded: Range): number {
    const end = Math.min(total, start + count);
    const shared = Math.min(end, loaded.start + loaded.count) - Math.max(start, loaded.start);
    return end - start - Math.max(0, shared);
  }

  return {
    height,
    offsetAt: (scrollTop) => scrollTop * scale,
    scrollTopFor(index, scrollTop) {
      const top = index * rowHeight;
      if (top < scrollTop * scale) return Math.floor(top / scale);
      const lowest = top + rowHeight - viewport;
      return lowest > scrollTop * scale ? Math.ceil(lowest / scale) : scrollTop;
    },
    rangeAt(scrollTop, loaded) {
      const first = Math.floor((scrollTop * scale) / rowHeight);
      const visible = Math.ceil(viewport / rowHeight);
      const onScreen = { start: first, count: visible + 1 };
      const wide = {
        start: Math.max(0, Math.floor(first / step) * step - overscan),
        count: Math.ceil(visible / step) * step + overscan * 2 + step,
      };
      const hasJumped =
        missingRowCount(onScreen, loaded) > 0 && missingRowCount(wide, loaded) > onScreen.count;
      return hasJumped ? onScreen : wide;
    },
  };
}
