import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import * as v from 'valibot';
import { followDrag } from './drag.ts';
import { preference } from './saved-state.ts';
import { useSize } from './use-size.ts';
import './split.css';

interface Props {
  /** The divider's accessible name, and the key under which its position is saved. */
  label: string;
  /** The first pane's initial share of the space, from 0 to 1. */
  share: number;
  /** The first pane's initial share when the panes are stacked. */
  stackedShare?: number;
  /** Below this width in pixels, the second pane goes under the first, unless the area is too low for that. */
  stackBelow?: number;
  /** When stacked, the second pane takes only the room that it needs. */
  idle?: boolean;
  /** Hides the second pane and the divider. */
  collapsed?: boolean;
  children: [ComponentChildren, ComponentChildren];
}

const Share = v.pipe(v.number(), v.minValue(0.1), v.maxValue(0.9));

/** Stacked panes would show only a few rows each in an area that is lower than this, so a wide one is split sideways. */
const lowArea = { maxHeight: 360, minWidth: 640 };

/** Two panes with a divider that moves by pointer or arrow keys, and is remembered. */
export function Split({
  label,
  share: initial,
  stackedShare = 0.55,
  stackBelow = 0,
  idle,
  collapsed,
  children: [first, second],
}: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(element);
  const isLow = height <= lowArea.maxHeight && width >= lowArea.minWidth;
  const stacked = width > 0 && width < stackBelow && (idle === true || !isLow);
  const share = preference(
    `split.${label}.${stacked ? 'stacked' : 'wide'}`,
    Share,
    stacked ? stackedShare : initial,
  );
  const moveTo = (next: number): void => void (share.value = Math.min(0.9, Math.max(0.1, next)));

  function onMove({ clientX, clientY }: PointerEvent): void {
    const box = element.current?.getBoundingClientRect();
    if (box) moveTo(stacked ? (clientY - box.top) / box.height : (clientX - box.left) / box.width);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (step) moveTo(share.value + step * 0.03);
  }

  return (
    <div
      ref={element}
      class={`split ${stacked ? 'stacked' : ''} ${idle ? 'idle' : ''} ${collapsed ? 'collapsed' : ''}`}
      style={{ '--share': share.value }}
    >
      <div class="pane">{first}</div>
      <div
        class="divider"
        role="separator"
        aria-label={`Resize ${label}`}
        aria-orientation={stacked ? 'horizontal' : 'vertical'}
        aria-valuenow={Math.round(share.value * 100)}
        tabIndex={0}
        hidden={collapsed}
        onPointerDown={(press) => followDrag(press, onMove)}
        onKeyDown={onKeyDown}
      />
      <div class="pane" hidden={collapsed}>
        {second}
      </div>
    </div>
  );
}
