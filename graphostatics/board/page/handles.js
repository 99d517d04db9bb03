// The handles: dragging them with a mouse, a pen or a finger, and moving them with the arrow keys.

import { lightPair, onSheet } from "./drawing.js";
import { byId, element, keepInStep } from "./elements.js";
import { focusFieldOf, markFieldsOf } from "./numbers.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const KEY_STEP = { small: 0.5, large: 5 }; // mm
const SLACK = 3; // pixels: a press that moves less is a click

const sheet = byId("sheet");
const holder = byId("handles");
let drag = null;

export const isDragging = () => drag !== null;

export function showHandles(picture) {
  const placed = picture.handles.filter((handle) => handle.place).map((handle) => ({ ...handle, size: picture.size }));
  keepInStep(holder, placed, {
    key: (handle) => handle.name,
    make: () => element("button", { type: "button" }),
    update(button, { label, shape, place, fields, size: [width, height] }) {
      const name = [label, ...fields.map((field) => `${field.label} ${field.text} ${field.unit}`.trim())].join(", ");
      Object.assign(button, { className: `handle ${shape}`, title: name, ariaLabel: name });
      button.style.left = `${(100 * place[0]) / width}%`;
      button.style.top = `${(100 * place[1]) / height}%`;
    },
  });
}

// Handles may overlap, so that on top is not always the one that is meant.
function nearestHandle({ clientX, clientY }) {
  const distance = (button) => {
    const { x, y, width, height } = button.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  };
  return [...holder.children].reduce((one, other) => (distance(other) < distance(one) ? other : one));
}

export function listenToHandles(send) {
  function moved(type, event) {
    const [x, y] = onSheet(event);
    send({ type, handle: drag.name, by: [x - drag.start[0], drag.start[1] - y] });
  }

  function end() {
    drag = null;
    sheet.classList.remove("dragging");
  }

  function cancel() {
    if (drag?.hasMoved) send({ type: "cancel" });
    end();
  }

  sheet.addEventListener("pointerdown", (event) => {
    if (drag || event.button !== 0) return;
    if (!event.target.matches(".handle")) return lightPair(onSheet(event));
    const button = nearestHandle(event);
    event.preventDefault();
    button.focus({ preventScroll: true, focusVisible: false });
    sheet.setPointerCapture(event.pointerId);
    sheet.classList.add("dragging");
    drag = { name: button.dataset.key, pointer: event.pointerId, start: onSheet(event), press: event, hasMoved: false };
  });
  sheet.addEventListener("mousedown", (event) => drag && event.preventDefault()); // which would move the focus

  sheet.addEventListener("pointermove", (event) => {
    if (!drag) return lightPair(onSheet(event));
    if (event.pointerId !== drag.pointer) return;
    drag.hasMoved ||= Math.hypot(event.clientX - drag.press.clientX, event.clientY - drag.press.clientY) >= SLACK;
    if (drag.hasMoved) moved("drag", event);
  });

  sheet.addEventListener("pointerup", (event) => {
    if (event.pointerId !== drag?.pointer) return;
    if (drag.hasMoved) moved("drop", event);
    end();
  });
  sheet.addEventListener("pointercancel", (event) => event.pointerId === drag?.pointer && cancel());
  sheet.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && lightPair(null));

  holder.addEventListener("focusin", (event) => markFieldsOf(event.target.dataset.key));
  holder.addEventListener("keydown", (event) => {
    const handle = event.target.dataset.key;
    if (event.key === "Escape") cancel();
    if (drag) return;
    if (event.key === "Enter") {
      event.preventDefault();
      focusFieldOf(handle);
    } else if (event.key in ARROWS) {
      event.preventDefault();
      const step = event.shiftKey ? KEY_STEP.large : KEY_STEP.small;
      send({ type: "nudge", handle, by: ARROWS[event.key].map((part) => part * step) }, event.repeat);
    }
  });
}
