import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Geometry } from './scroll-geometry.ts';

interface Selection {
  key: string | undefined;
  /** The index is `undefined` while the row is not loaded. */
  index: number | undefined;
}

interface Listeners {
  onScroll: (scrollTop: number) => void;
  /** A row must not move while the pointer is pressed on it, or the click would land on another. */
  onPress: (index: number) => void;
}

/** Scrolls a list when its selected row moves or the list changes height, unless the user has scrolled away from that row. */
export function useSelectionInSight(
  scroller: RefObject<HTMLElement | null>,
  geometry: Geometry,
  height: number,
  { key, index }: Selection,
): Listeners {
  const state = useRef({ key, height, isFollowing: true, pressedIndex: -1 }).current;

  useLayoutEffect(() => {
    const element = scroller.current;
    const wasPressed = index === state.pressedIndex && height === state.height;
    Object.assign(state, { key, height, isFollowing: state.isFollowing || key !== state.key });
    if (!element || height === 0 || index === undefined || wasPressed) return;
    state.pressedIndex = -1;
    if (state.isFollowing) element.scrollTop = geometry.scrollTopFor(index, element.scrollTop);
    // The row may have been scrolled to before it was loaded.
    else state.isFollowing = geometry.isInSight(index, element.scrollTop);
  }, [key, index, height]);

  return {
    onScroll(scrollTop) {
      state.isFollowing = index !== undefined && geometry.isInSight(index, scrollTop);
    },
    onPress: (pressedIndex) => void (state.pressedIndex = pressedIndex),
  };
}
