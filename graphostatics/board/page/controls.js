// The choices and the buttons over the sheet.

import { byId, element, fillSelect, keepInStep, setText } from "./elements.js";

export function showControls(picture) {
  keepInStep(byId("choices"), picture.choices, {
    key: (choice) => choice.name,
    isAlwaysUpdated: true,
    make: (choice) => element("label", {}, `${choice.label} `, element("select", { name: choice.name })),
    update(label, choice) {
      fillSelect(label.control, choice.options);
      label.control.selectedIndex = choice.chosen;
    },
  });
  keepInStep(byId("actions"), picture.actions, {
    key: (action) => action.name,
    make: () => element("button", { type: "button" }),
    update(button, action) {
      setText(button, action.label);
      button.dataset.isSlow = action.isSlow ? "yes" : "";
    },
  });
}

export function listenToControls(send, sendSlowly) {
  byId("choices").addEventListener("change", ({ target }) => {
    send({ type: "choose", name: target.name, option: target.selectedIndex });
  });
  byId("actions").addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    (target.dataset.isSlow ? sendSlowly : send)({ type: "act", name: target.dataset.key });
  });
}
