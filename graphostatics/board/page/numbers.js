// The numbers under the sheet: the readings, and the values that can be typed.

import { byId, element, fillList, keepInStep, setText } from "./elements.js";

const values = byId("values");

export function showNumbers(picture, isMoving) {
  keepInStep(byId("readings"), picture.readings, {
    key: (_, index) => String(index),
    make: () => element("div", {}, element("dt"), element("dd"), element("dd", { className: "unit" })),
    update(row, reading) {
      const [label, number, unit] = row.children;
      setText(label, reading.label);
      setText(number, reading.text);
      setText(unit, reading.unit);
      number.dataset.value = reading.value;
    },
  });

  const fields = picture.handles.flatMap((handle) =>
    handle.fields.map((field) => ({ handle: handle.name, of: handle.label, ...field })),
  );
  keepInStep(values, fields, {
    isAlwaysUpdated: !isMoving,
    key: ({ handle, index }) => `${handle}:${index}`,
    make() {
      const input = element("input", { type: "text", maxLength: 100, autocomplete: "off", spellcheck: false });
      return element(
        "label",
        {},
        element("span", { className: "name" }),
        input,
        element("span", { className: "unit" }),
      );
    },
    update(row, field) {
      const [name, input, unit] = row.children;
      setText(name, `${field.of}, ${field.label}`);
      setText(unit, field.unit);
      name.classList.toggle("unsaved", !field.key);
      row.title = field.key || "Not saved in the file";
      Object.assign(input.dataset, { handle: field.handle, field: field.index });
      input.defaultValue = field.text;
      if (!input.dataset.isEdited) input.value = field.text;
    },
  });
  fillList(byId("notes"), picture.notes);
}

const inputsOf = (handle) => [...values.querySelectorAll("input")].filter((input) => input.dataset.handle === handle);

export function markFieldsOf(handle) {
  for (const row of values.querySelectorAll(".chosen")) row.classList.remove("chosen");
  const rows = inputsOf(handle).map((input) => input.parentElement);
  for (const row of rows) row.classList.add("chosen");
  // Only their own list is scrolled: the page must stay still under the hand.
  const list = values.parentElement;
  if (!rows.length) return;
  const row = rows[0].getBoundingClientRect();
  const room = list.getBoundingClientRect();
  if (row.top < room.top || row.bottom > room.bottom) list.scrollTop += row.top - room.top - room.height / 2;
}

export function focusFieldOf(handle) {
  const [input] = inputsOf(handle);
  input?.focus();
  input?.select();
}

// Sends what has been typed into the field with the focus, if anything has.
export function finishTyping(send, input = document.activeElement) {
  if (!input?.dataset.isEdited) return;
  delete input.dataset.isEdited;
  send({ type: "type", handle: input.dataset.handle, field: Number(input.dataset.field), text: input.value });
}

export function listenToFields(send) {
  values.addEventListener("input", (event) => {
    event.target.dataset.isEdited = "yes";
  });
  values.addEventListener("focusout", (event) => finishTyping(send, event.target));
  values.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter") finishTyping(send, target);
    if (key === "Escape") {
      delete target.dataset.isEdited;
      target.value = target.defaultValue;
    }
  });
}
