"""The least that a Panel page can do for a key press: move one glyph, through the server."""

import panel as pn
from panel.custom import JSComponent

from explorer.server.sockets import send_at_once


class Glyph(JSComponent):
    _esm = """
    export function render({ model }) {
      const root = document.body.appendChild(document.createElement("div"));
      root.className = "app";
      root.setAttribute("aria-busy", "false");
      root.innerHTML = '<svg class="screen" width="900" height="90"><circle r="9" cy="45"/></svg>';
      addEventListener("keydown", () => model.send_msg(Number(root.dataset.at ?? 0)));
      model.on("msg:custom", (step) => {
        root.querySelector("circle").setAttribute("cx", (step * 7) % 900);
        root.dataset.at = step;
      });
    }
    """

    def _handle_msg(self, data: int) -> None:
        send_at_once(pn.state.curdoc)  # or its stalls would flatter the app
        self._send_msg(data + 1)


Glyph().servable()
