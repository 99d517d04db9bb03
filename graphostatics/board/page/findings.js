// The findings beside the drawing. They are marked as stale whenever they belong to another structure than is drawn.

import { post } from "./connection.js";
import { byId, element, setText } from "./elements.js";

let drawnVersion = null;
let foundVersion = null;
let askedVersion = null;

function table({ rows, textColumns }) {
  const cells = (row, tag) =>
    row.map((text, column) => element(tag, { className: column < textColumns ? "words" : "" }, text));
  return element("table", {}, ...rows.map((row, index) => element("tr", {}, ...cells(row, index ? "td" : "th"))));
}

function mark() {
  byId("findings").classList.toggle("stale", foundVersion !== drawnVersion);
  if (foundVersion) setText(byId("stale"), "stale");
}

async function ask() {
  const version = drawnVersion;
  askedVersion = version;
  const found = await post("findings").then(
    (response) => response.json(),
    () => ({}), // the next step says that the board has gone
  );
  if (askedVersion === version) askedVersion = null;
  if (found.version !== drawnVersion) return;
  foundVersion = found.version;
  const verdict = element("p", { className: found.holds === false ? "verdict fails" : "verdict" }, found.headline);
  const blocks = found.blocks.map((block) => (typeof block === "string" ? element("p", {}, block) : table(block)));
  byId("findings-text").replaceChildren(verdict, ...blocks);
  mark();
}

export function followDrawing(version) {
  drawnVersion = version;
  mark();
}

// Once the drawing is at rest.
export function refreshFindings() {
  if (drawnVersion !== foundVersion && drawnVersion !== askedVersion) ask();
}
