"""Run by `panel serve explorer`, once for each viewer."""

from explorer.screen import page

page()
