// The sheet: its layers as the command draws them, and the lighting of a ray together with its side.

import { byId, keepInStep } from "./elements.js";

const SVG = "http://www.w3.org/2000/svg";
const USUAL_WIDTH = 250; // mm
const PIXELS_PER_MILLIMETRE = { least: 3.3, most: 6 };
const SIDES = { least: 60, most: 2000 }; // mm
const REACH = 1.6; // mm: a line so near the pointer is pointed at

const svg = byId("drawing");
const layers = svg.appendChild(document.createElementNS(SVG, "g"));
const lit = svg.appendChild(document.createElementNS(SVG, "g"));
lit.dataset.layer = "lit";

const clamp = (value, { least, most }) => Math.min(Math.max(value, least), most);

// The size in millimetres of the sheet that fills the room.
export function wantedSize() {
  const { clientWidth, clientHeight } = byId("sheet");
  const pixels = clamp(clientWidth / USUAL_WIDTH, PIXELS_PER_MILLIMETRE);
  return [clientWidth, clientHeight].map((side) => clamp(Math.round((10 * side) / pixels) / 10, SIDES));
}

// A pointer's place in millimetres from the upper left corner.
export function onSheet(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  return [x, y];
}

export function knownLayers() {
  return Object.fromEntries([...layers.children].map(({ dataset }) => [dataset.layer, Number(dataset.checksum)]));
}

export function showDrawing(picture) {
  svg.setAttribute("viewBox", `0 0 ${picture.size.join(" ")}`);
  lit.replaceChildren();
  keepInStep(layers, picture.layers, {
    key: (layer) => layer.name,
    make: (layer) => document.createElementNS(SVG, layer.name === "defs" ? "defs" : "g"),
    update(group, layer) {
      if (layer.svg === null) return;
      group.dataset.layer = layer.name;
      group.dataset.checksum = layer.checksum;
      group.innerHTML = layer.svg; // the command has escaped its words, and letters them as outlines
    },
  });
}

function distance([x, y], line) {
  const [x1, y1, x2, y2] = line.getAttribute("d").split(/[ML ]/).filter(Boolean).map(Number);
  const lengthSquared = (x2 - x1) ** 2 + (y2 - y1) ** 2 || 1;
  const share = clamp(((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / lengthSquared, { least: 0, most: 1 });
  return Math.hypot(x - x1 - share * (x2 - x1), y - y1 - share * (y2 - y1));
}

// Lights the line that is nearest to a point, and its pair. They are drawn again on top, where nothing covers them.
export function lightPair(point) {
  const lines = [...layers.querySelectorAll("[data-pair]")];
  const distances = lines.map((line) => (point ? distance(point, line) : Number.POSITIVE_INFINITY));
  const least = distances.reduce((one, other) => Math.min(one, other), REACH);
  const nearest = lines[distances.indexOf(least)];
  const copies = lines
    .filter((line) => line.dataset.pair === nearest?.dataset.pair)
    .map((line) => {
      const copy = document.createElementNS(SVG, "path");
      copy.setAttribute("d", line.getAttribute("d"));
      return copy;
    });
  lit.replaceChildren(...copies);
}
