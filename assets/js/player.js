// Playback. The next step is asked for only when the last is drawn: none is skipped, none queues.

import { finishGlides } from "./dom.js";

export const SPEEDS = [0.5, 1, 2, 4, 8, 16, 32]; // steps a second

export function createPlayer(app) {
  let timer;
  let [steered, pace] = [-Infinity, Infinity];
  const player = {
    playing: false,
    speed: 1,
    // A glide ends before the next step is due, by the clock or at the pace of the keys.
    glide: () => Math.min(450, player.playing ? 700 / player.speed : pace / 2),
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
      [steered, pace] = [performance.now(), performance.now() - steered];
      finishGlides(app.root); // the next step is then drawn at once, and from a settled picture
      app.send(command);
    },
  };
  function tick() {
    const waiting = app.busy();
    if (!waiting) app.send({ do: "move", unit: app.wanted("unit"), by: 1, playing: true });
    if (player.playing) timer = setTimeout(tick, waiting ? 8 : 1000 / player.speed);
  }
  return player;
}
