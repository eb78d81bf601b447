"""The desktop's side of notifications: adds the title of each to the file that is named."""

import sys

from gi.repository import Gio, GLib

NAME = "org.freedesktop.Notifications"
ARGUMENTS = "".join(f'<arg type="{kind}"/>' for kind in ["s", "u", "s", "s", "s", "as", "a{sv}", "i"])
INTERFACE = f"""<node><interface name="{NAME}">
    <method name="Notify">{ARGUMENTS}<arg type="u" direction="out"/></method>
</interface></node>"""


def notify(_bus, _sender, _path, _interface, _method, arguments, call):
    with open(sys.argv[1], "a", encoding="utf-8") as shown:
        print(arguments[3], file=shown)
    call.return_value(GLib.Variant("(u)", (1,)))


bus = Gio.bus_get_sync(Gio.BusType.SESSION)
bus.register_object("/org/freedesktop/Notifications", Gio.DBusNodeInfo.new_for_xml(INTERFACE).interfaces[0], notify)
Gio.bus_own_name_on_connection(bus, NAME, Gio.BusNameOwnerFlags.NONE, lambda *_: print("listening", flush=True))
GLib.MainLoop().run()
