// The live app: Panel calls `render` once, and the server sends the parts of the page from then on.

import { keepAddress } from "./address.js";
import { connect } from "./connection.js";
import { dialog } from "./dialogs/dialog.js";
import { fromBase64, save, upload } from "./files.js";
import { createApp } from "./shell.js";
import { remembered } from "./storage.js";
import { learnTerms } from "./terms.js";
import { header } from "./views/header.js";
import { mainScreen } from "./views/screen.js";

export function render({ model }) {
  // The page is the whole window, so it lives in the document and not in Panel's layout.
  document.head.appendChild(document.createElement("style")).textContent = model.css;
  const viewport = { name: "viewport", content: "width=device-width, initial-scale=1" };
  document.head.append(Object.assign(document.createElement("meta"), viewport));
  let pieces = [];

  const reactions = {
    catalog(catalog) {
      app.data.catalog = catalog;
      learnTerms(catalog.glossary);
    },
    opened() {
      if (app.ui.dialog === "edit") remembered("sessionStorage", "draft", "");
      const toast = app.ui.dialog || app.ui.hadRun ? null : app.ui.toast;
      Object.assign(app.ui, { dialog: null, problem: null, picked: [], toast, hadRun: true });
      app.player.pause();
    },
    error: (problem) => app.refuse(problem),
    say: (text) => app.say(text),
    pause: () => app.player.pause(),
    text: (text) => (app.ui.draft ??= text), // unless typing has begun meanwhile
    suggestions: (names) => (app.ui.suggestions = names),
    piece: (data) => pieces.push(fromBase64(data)),
    file(name) {
      if (name) save(name, pieces);
      pieces = [];
    },
  };

  const link = connect(model, {
    onMessage({ events, ...parts }) {
      for (const { kind, value } of events) reactions[kind](value);
      app.show(parts);
      keepAddress(app.data, link.busy() || "run" in app.data.progress);
      if (app.ui.focusSearch && app.data.view.tab === "events") {
        app.ui.focusSearch = false;
        app.root.querySelector(".search input")?.select();
      }
    },
    onLost(lost) {
      app.player.pause();
      app.set({ offline: lost ? "retrying" : null, upload: null });
    },
    onGone: () => (app.data.link ? location.reload() : app.set({ offline: "gone" })),
  });

  const app = createApp({ live: true, link, screen: () => mainScreen(app, header, dialog) });
  app.refuse = (problem) => {
    app.player.pause();
    if (problem.candidates?.length) app.set({ dialog: "format", problem });
    else if (app.ui.dialog) app.set({ problem });
    else app.say(problem.text, true);
  };

  const hello = (reloaded) => app.send({ do: "hello", fragment: location.hash, reloaded });
  addEventListener("popstate", () => hello(false));
  addEventListener("pagehide", link.hangUp);
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    upload(app, file, {});
  });
  app.draw();
  // The model is not yet listening while it renders.
  setTimeout(hello, 0, performance.getEntriesByType("navigation")[0]?.type === "reload");
}
