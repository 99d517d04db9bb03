// Downloading a plate of the structure as it stands on the board.

import { post } from "./connection.js";
import { byId, element, fillSelect } from "./elements.js";

const BOARD_PLATE = "board";
const KEPT_FOR = 60_000; // ms: until the browser has surely read it
let stem = "";

export function showPlates(picture, file) {
  stem = file.replace(/\.[^.]*$/, "");
  fillSelect(byId("plate"), ["this drawing", ...picture.plates], [BOARD_PLATE, ...picture.plates]);
}

async function download(plate, format) {
  const response = await post("download", { plate, format });
  if (response.headers.get("Content-Type") === "application/json") throw new Error((await response.json()).fault);
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: `${stem}-${plate}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
}

// `whenIdle` waits for the steps that are on their way, so that the plate has what was just typed.
export function listenToDownloads(say, whenIdle) {
  for (const button of document.querySelectorAll("[data-format]")) {
    button.addEventListener("click", async () => {
      await whenIdle();
      say("Drawing the plate…");
      download(byId("plate").value, button.dataset.format).then(
        () => say(""),
        (error) => say(error.message, true),
      );
    });
  }
}
