import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  id: string;
  time: number;
  /** The preview is placed under this element, or above it if there is no room. */
  anchor: RefObject<HTMLElement | null>;
}

const gap = 4;

/** Shows the instant that an editor will store. It is a popover, because a row clips its content. */
export function DatePreview({ id, time, anchor }: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    function place(): void {
      const popover = element.current;
      if (!popover?.isConnected || !anchor.current) return;
      popover.togglePopover(true);
      const { left, top, bottom } = anchor.current.getBoundingClientRect();
      const { offsetWidth: width, offsetHeight: height } = popover;
      popover.style.left = `${Math.max(0, Math.min(left, innerWidth - width - gap))}px`;
      popover.style.top = `${bottom + gap + height > innerHeight ? top - gap - height : bottom + gap}px`;
    }
    place();
    const listeners = new AbortController();
    for (const type of ['scroll', 'resize'])
      addEventListener(type, place, { capture: true, signal: listeners.signal });
    return () => listeners.abort();
  }, [time]);

  const date = new Date(time);
  return (
    <div ref={element} id={id} class="date-preview" popover="manual" role="tooltip">
      <div>
        Saves as <span class="value date">{date.toISOString()}</span>
      </div>
      <div class="muted">
        {date.toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'medium' })} in your time zone
      </div>
    </div>
  );
}
