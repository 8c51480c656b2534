"""The SVG canvas, dimensions and plots.

One figure may be inlined several times in a page under a strict content policy, or set in a PDF. So the SVG is only
paths and text with presentation attributes: it has no ids, markers, patterns, clip paths, styles or scripts.
"""
