"""Run by `panel serve explorer`, once for each viewer."""

from explorer.server import component, starts

component.start = starts.for_this_viewer()
component.page()
