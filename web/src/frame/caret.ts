/**
 * `selectionchange` comes between the press and the release of a click. If the page then moves, the release lands on
 * another element and the click is lost. So `listener` hears of a move only once the mouse button is up.
 */
export function onCaretMoved(listener: () => void): void {
  let isPressed = false;
  let hasMoved = false;
  const tell = () => {
    if (isPressed || !hasMoved) return;
    hasMoved = false;
    listener();
  };
  const release = () => {
    if (isPressed) setTimeout(tell);
    isPressed = false;
  };
  const press = ({ button }: MouseEvent) => {
    isPressed = button === 0;
  };
  document.addEventListener("selectionchange", () => {
    hasMoved = true;
    tell();
  });
  addEventListener("mousedown", press, true);
  // A drag or the list of a `<select>` keeps the release to itself.
  for (const type of ["mouseup", "dragend", "keydown"]) addEventListener(type, release, true);
  addEventListener("pointermove", ({ buttons }) => buttons || release(), true);
}
