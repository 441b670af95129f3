/** Follows the drag that `press` begins. The pointer shield keeps aiming it at the pressed element. */
export function followDrag(
  press: PointerEvent,
  onMove: (x: number, y: number) => void,
  onEnd: (moved: boolean) => void,
): void {
  const element = press.currentTarget as HTMLElement;
  let moved = false;
  element.onpointermove = ({ clientX: x, clientY: y }) => {
    // A finger always wobbles a little in a tap.
    moved ||= Math.hypot(x - press.clientX, y - press.clientY) * (window.visualViewport?.scale ?? 1) > 4;
    if (moved) onMove(x, y);
  };
  element.onpointerup = element.onpointercancel = () => {
    element.onpointermove = element.onpointerup = element.onpointercancel = null;
    onEnd(moved);
  };
}

export const clamp = (value: number, min: number, max: number) => Math.min(max, Math.max(min, value));
