"""One formula tree with its printers, and the SVG canvas."""
