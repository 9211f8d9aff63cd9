/** Follows the pointer from a press on a handle until it is released. */
export function followDrag(press: PointerEvent, onMove: (move: PointerEvent) => void): void {
  const handle = press.currentTarget as HTMLElement;
  const dragging = new AbortController();
  press.preventDefault();
  handle.setPointerCapture(press.pointerId);
  handle.addEventListener('pointermove', onMove, dragging);
  handle.addEventListener('lostpointercapture', () => dragging.abort(), dragging);
}
