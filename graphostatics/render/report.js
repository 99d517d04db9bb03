"use strict";

function stepThrough(plate) {
  const number = (mark, key) => Number(mark.dataset[key]);
  const marks = [...plate.querySelectorAll("svg [data-step]")]
    .filter((mark) => mark.parentNode.getAttribute("inkscape:label") !== "notes")
    .sort((a, b) => number(a, "step") - number(b, "step") || number(a, "order") - number(b, "order"));
  // A stop is one more line; lettering comes with the line before it.
  const stops = [0];
  marks.forEach((_, index) => {
    if (marks[index + 1]?.tagName !== "g") stops.push(index + 1);
  });
  const slider = plate.querySelector("input");
  const steps = [...plate.querySelectorAll(".controls li")];
  const stepAt = (stop) => (stop ? number(marks[stops[stop] - 1], "step") : 0);
  const last = stops.length - 1;
  slider.max = last;
  steps.forEach((step, index) => (step.value = index + 1));

  function show(wanted, whole = false) {
    const stop = Math.min(Math.max(wanted, 0), last);
    slider.value = stop;
    marks.forEach((mark, index) => {
      mark.classList.toggle("later", index >= stops[stop]);
      mark.classList.toggle("newest", !whole && index < stops[stop] && index >= stops[stop - 1]);
    });
    steps.forEach((step, index) => step.classList.toggle("now", !whole && index + 1 === stepAt(stop)));
  }

  function endOfNextStep(stop) {
    let end = Math.min(stop + 1, last);
    while (end < last && stepAt(end + 1) === stepAt(end)) end += 1;
    return end;
  }

  const actions = {
    start: () => show(0),
    back: (stop) => show(stop - 1),
    next: (stop) => show(stop === last ? 1 : stop + 1),
    step: (stop) => show(endOfNextStep(stop === last ? 0 : stop)),
    all: () => show(last, true),
  };
  for (const button of plate.querySelectorAll("button")) {
    button.addEventListener("click", () => actions[button.dataset.do](Number(slider.value)));
  }
  slider.addEventListener("input", () => show(Number(slider.value)));
  plate.classList.toggle("live", last > 0);
  actions.all();
}

function lightPairs(plate) {
  const lines = [...plate.querySelectorAll("[data-pair]")];
  for (const line of lines) {
    const pair = lines.filter((other) => other.dataset.pair === line.dataset.pair);
    // A hairline is hard to hit, so a wider, invisible one lies over it.
    const pointer = document.createElementNS(line.namespaceURI, "path");
    pointer.setAttribute("d", line.getAttribute("d"));
    pointer.setAttribute("class", "pointer");
    pointer.setAttribute("fill", "none");
    pointer.addEventListener("pointerenter", () => pair.forEach((each) => each.classList.add("lit")));
    pointer.addEventListener("pointerleave", () => pair.forEach((each) => each.classList.remove("lit")));
    line.ownerSVGElement.append(pointer);
  }
}

for (const plate of document.querySelectorAll(".plate")) {
  stepThrough(plate);
  lightPairs(plate);
}

// Page 1 stays one page, whichever font the browser has found.
function fitFrontPage(front) {
  const leastScale = 0.5;
  front.classList.add("printed");
  let scale = Number(front.style.getPropertyValue("--scale"));
  while (front.scrollHeight > front.clientHeight && scale > leastScale) {
    scale -= 0.02;
    front.style.setProperty("--scale", scale);
  }
}

const front = document.querySelector(".front");
addEventListener("beforeprint", () => fitFrontPage(front));
addEventListener("afterprint", () => front.classList.remove("printed"));
