// Talking to the command. The address of this module holds the token.

export async function post(name, body = {}) {
  let response;
  try {
    response = await fetch(new URL(name, import.meta.url), {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
  } catch {
    throw new Error("The board has been stopped. Start it again, and open its new address.");
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

// Sends steps one at a time. Of the moves of a drag that wait for their turn, only the last is sent.
export class Steps {
  #waiting = [];
  #isSending = false;
  #unanswered = 0;
  #allSent = Promise.resolve();

  // `complete` adds what the page knows at the time of sending. `show` takes the answer, and the step.
  constructor(complete, show) {
    this.complete = complete;
    this.show = show;
  }

  get isIdle() {
    return !this.#isSending;
  }

  send(step) {
    if (this.#waiting.at(-1)?.type === "drag") this.#waiting.pop();
    this.#waiting.push(step);
    if (!this.#isSending) this.#allSent = this.#sendAll();
  }

  whenIdle() {
    return this.#allSent;
  }

  // Past the queue, so that the board stays alive while a slow step is worked out.
  async sendAside(step) {
    let answer;
    this.#unanswered += 1;
    this.#markBusy();
    try {
      answer = await (await post("step", this.complete(step))).json();
    } catch (error) {
      answer = { fault: error.message };
    }
    this.#unanswered -= 1;
    this.#markBusy();
    this.show(answer, step);
  }

  async #sendAll() {
    this.#isSending = true;
    try {
      while (this.#waiting.length) await this.sendAside(this.#waiting.shift());
    } finally {
      this.#isSending = false;
      this.#markBusy();
    }
  }

  #markBusy() {
    document.body.ariaBusy = String(this.#isSending || this.#unanswered > 0);
  }
}
