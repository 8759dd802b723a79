// Commands to the server, one at a time, and what to do when the line drops.

const RETRY_MS = 1500;

export function connect(model, { onMessage, onLost, onGone }) {
  const queue = [];
  let waiting = false;
  let lost = false;

  function pump() {
    if (waiting || lost || !queue.length) return;
    waiting = true;
    model.send_msg(JSON.stringify(queue.shift()));
  }

  /** Commands that pile up behind a slow one become one. */
  function send(command) {
    if (lost) return;
    const last = queue.at(-1);
    const same = last?.do === command.do;
    if (same && command.do === "move" && last.unit === command.unit && Math.abs(last.by) < 999) {
      last.by += command.by;
    } else if (same && (command.do === "goto" || last.typing)) queue[queue.length - 1] = command;
    else queue.push(command);
    pump();
  }

  model.on("msg:custom", (text) => {
    const { acknowledged, ...message } = JSON.parse(text);
    if (acknowledged) waiting = false;
    if (lost) onLost((lost = false));
    onMessage(message);
    pump();
  });

  // Bokeh mends the socket if it can. If the server answers but the session does not, it is gone.
  async function recover() {
    const pause = () => new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    for (let unanswered = 0; lost;) {
      await pause();
      const answers = await fetch("static/js/bokeh.min.js", {
        method: "HEAD",
        cache: "no-store",
      }).then(
        () => true,
        () => false,
      );
      if (!answers || !lost) continue;
      if (++unanswered > 2) return onGone();
      model.send_msg(JSON.stringify({ do: "hello", fragment: "" }));
    }
  }

  model.document.on_event("connection_lost", () => {
    if (lost) return;
    queue.length = 0;
    waiting = false;
    onLost((lost = true));
    recover();
  });

  return {
    send,
    busy: () => waiting || queue.length > 0,
    hangUp: () => model.send_msg("close"),
  };
}
