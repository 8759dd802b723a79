"""Run by `panel serve explorer`, once for each viewer."""

from explorer.server.component import page

page()
