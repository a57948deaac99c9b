/**
 * `selectionchange` comes between the press and the release of a click. What follows the caret may move the page by a
 * line, and the release would then land on another element. So the event is held back until the click is over.
 */
export function delaySelectionChanges(): void {
  let isPressed = false;
  let isHeld = false;
  const press = ({ button }: MouseEvent) => {
    isPressed = button === 0;
  };
  const hold = (event: Event) => {
    if (event.target !== document) return;
    isHeld = isPressed;
    if (isHeld) event.stopImmediatePropagation();
  };
  const release = () => {
    if (isPressed) setTimeout(() => isHeld && document.dispatchEvent(new Event("selectionchange")));
    isPressed = false;
  };
  addEventListener("mousedown", press, true);
  addEventListener("selectionchange", hold, true);
  // A drag or the list of a `<select>` keeps the release to itself.
  for (const type of ["mouseup", "dragend", "keydown"]) addEventListener(type, release, true);
  addEventListener("pointermove", ({ buttons }) => buttons || release(), true);
}
