export const rowHeight = 21;
/** The inspector's rows are closer together, as those of an object in the console are. */
export const denseRowHeight = 18;

/** Firefox lays out no box above about 17 million pixels, so longer lists scroll in larger steps. */
const maxContentHeight = 8_000_000;
const overscan = 10;
const step = 5;
/** This many rows stay in sight on each side of a row that is scrolled to, if there is room. */
const contextRows = 2;

interface Range {
  start: number;
  count: number;
}

export interface Geometry {
  /** The height of the scrolled content, in pixels. */
  height: number;
  /** Where the top of the viewport is among the rows, in pixels. */
  offsetAt(scrollTop: number): number;
  isInSight(index: number, scrollTop: number): boolean;
  /** The nearest scroll position that shows a row and its neighbours. A distant row goes to the middle. */
  scrollTopFor(index: number, scrollTop: number): number;
  /**
   * The rows to request, rounded so that a small scroll needs no new ones. After a jump away from the loaded
   * rows it returns only the visible rows, so that those are drawn first and the overscan in a later frame.
   */
  rangeAt(scrollTop: number, loaded: Range): Range;
}

export function geometryOf(total: number, viewport: number, pitch = rowHeight): Geometry {
  const full = total * pitch;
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
    isInSight(index, scrollTop) {
      const top = index * pitch - scrollTop * scale;
      return top > -pitch && top < viewport;
    },
    scrollTopFor(index, scrollTop) {
      const top = index * pitch;
      const offset = scrollTop * scale;
      const toMiddle = Math.max(0, (viewport - pitch) / 2);
      const isDistant = top < offset - pitch * contextRows || top > offset + viewport + pitch * contextRows;
      const margin = isDistant ? toMiddle : Math.min(toMiddle, pitch * contextRows);
      const [highest, lowest] = [top - margin, top + pitch + margin - viewport];
      if (highest < offset) return Math.max(0, Math.floor(highest / scale));
      return lowest > offset
        ? Math.min(Math.ceil(lowest / scale), Math.max(0, height - viewport))
        : scrollTop;
    },
    rangeAt(scrollTop, loaded) {
      const first = Math.floor((scrollTop * scale) / pitch);
      const visible = Math.ceil(viewport / pitch);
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
