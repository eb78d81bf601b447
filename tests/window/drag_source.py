"""A small window that offers the files or links on its command line, as a file manager or a browser does."""

import sys
from pathlib import Path

import gi

gi.require_version("Gdk", "3.0")
gi.require_version("Gtk", "3.0")
from gi.repository import Gdk, Gtk

uris = [name if name.startswith("http:") else Path(name).as_uri() for name in sys.argv[1:]]
handle = Gtk.EventBox()
handle.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
handle.drag_source_add_uri_targets()
handle.connect("drag-data-get", lambda _widget, _context, data, _info, _time: data.set_uris(uris))
window = Gtk.Window(title="Drag source", default_width=80, default_height=80)
window.set_keep_above(True)
window.add(handle)
window.show_all()
Gtk.main()
