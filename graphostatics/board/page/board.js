// The page of the board. It draws what it is sent, and knows no statics.

import { Steps } from "./connection.js";
import { listenToControls, showControls } from "./controls.js";
import { listenToDownloads, showPlates } from "./download.js";
import { knownLayers, showDrawing, wantedSize } from "./drawing.js";
import { byId, element, fillList, setText } from "./elements.js";
import { followDrawing, refreshFindings } from "./findings.js";
import { isDragging, listenToHandles, showHandles } from "./handles.js";
import { finishTyping, listenToFields, showNumbers } from "./numbers.js";

const LOOK_EVERY = 1000; // ms

let revision = 0;
let isSaved = true;
let mustResize = true;

const steps = new Steps((step) => ({ ...step, revision, layers: knownLayers() }), show);

// A key that is held down sends no faster than the board answers.
function send(step, mayBeDropped = false) {
  if (steps.isIdle || !mayBeDropped) steps.send(step);
}

async function sendSlowly(step) {
  await steps.whenIdle();
  say("Working it out…");
  steps.sendAside(step);
}

// The sheet takes this window's size only when that changes or gets the focus, so that two windows do not fight.
function look(event) {
  mustResize ||= event !== undefined;
  if (isDragging() || !steps.isIdle) return;
  send({ type: "look", size: mustResize ? wantedSize() : null });
  mustResize = false;
}

function say(text, isFault = false) {
  setText(byId("message"), text);
  byId("message").classList.toggle("bad", isFault);
}

function show(answer, step) {
  const text = answer.fault ?? answer.message ?? "";
  if (text || step.type !== "look") say(text, "fault" in answer);
  if (answer.picture && answer.revision >= revision) showPicture(answer, step.type === "drag");
  if (answer.conflict) askToOverwrite(answer.conflict);
  if (step.type !== "drag") refreshFindings();
  document.dispatchEvent(new CustomEvent("answered", { detail: { step, answer } }));
}

function showPicture(answer, isMoving) {
  const { picture } = answer;
  ({ revision, isSaved } = answer);
  showDrawing(picture);
  showHandles(picture);
  showNumbers(picture, isMoving);
  showControls(picture);
  showPlates(picture, answer.file);
  followDrawing(picture.version);

  const { text, isGood, remark } = picture.outcome;
  byId("outcome").replaceChildren(element("span", {}, remark), " ", text);
  byId("outcome").classList.toggle("bad", !isGood);
  setText(byId("file-fault"), answer.fileFault);
  fillList(byId("changes"), picture.changes);
  byId("changed").hidden = !picture.changes.length;

  setText(byId("title"), picture.title);
  setText(byId("file"), isSaved ? answer.file : `${answer.file}, not saved`);
  document.title = `${isSaved ? "" : "• "}${picture.title} – graphostatics`;
  byId("undo").disabled = !answer.canUndo;
  byId("redo").disabled = !answer.canRedo;
  byId("save").classList.toggle("needed", !isSaved);
}

function askToOverwrite(digest) {
  const dialog = byId("conflict");
  byId("keep").onclick = () => dialog.close();
  byId("overwrite").onclick = () => {
    dialog.close();
    send({ type: "save", overwrite: digest });
  };
  dialog.showModal();
}

function onShortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || isDragging()) return;
  const type = { z: event.shiftKey ? "redo" : "undo", y: "redo", s: "save" }[event.key.toLowerCase()];
  const undoesTyping = type !== "save" && event.target.dataset.isEdited;
  if (!type || undoesTyping) return;
  event.preventDefault();
  finishTyping(send);
  send({ type });
}

for (const type of ["undo", "redo", "save"]) byId(type).addEventListener("click", () => send({ type }));
document.addEventListener("keydown", onShortcut);
listenToHandles(send);
listenToFields(send);
listenToControls(send, sendSlowly);
listenToDownloads(say, () => steps.whenIdle());
new ResizeObserver(look).observe(byId("sheet"));
addEventListener("focus", look);
setInterval(() => look(), LOOK_EVERY);
