// Playback. The next step is asked for only when the last is drawn: none is skipped, none queues.

import { finishGlides } from "./dom.js";

export const SPEEDS = [0.5, 1, 2, 4, 8, 16, 32]; // steps a second

export function createPlayer(app) {
  let timer;
  const player = {
    playing: false,
    speed: 1,
    glide: () => (player.playing ? Math.min(450, 700 / player.speed) : 450),
    toggle() {
      if (player.playing) return player.pause();
      const { frame, run } = app.data;
      if (frame.step === run.lastStep && run.complete) app.send({ do: "jump", to: "start" });
      player.playing = true;
      tick();
      app.draw();
    },
    pause() {
      if (!player.playing) return;
      player.playing = false;
      clearTimeout(timer);
      app.draw();
    },
    faster(by) {
      const index = SPEEDS.indexOf(player.speed) + by;
      player.speed = SPEEDS[Math.max(0, Math.min(SPEEDS.length - 1, index))];
      app.draw();
    },
    /** Any move by hand ends playback. */
    steer(command) {
      player.pause();
      app.send(command);
      finishGlides(app.root); // the next step is then drawn at once, and from a settled picture
    },
  };
  function tick() {
    const waiting = app.busy();
    if (!waiting) app.send({ do: "move", unit: app.wanted("unit"), by: 1, playing: true });
    if (player.playing) timer = setTimeout(tick, waiting ? 8 : 1000 / player.speed);
  }
  return player;
}
