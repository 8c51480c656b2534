"""PrairieLearn. The modules here run inside it, in an exported course; `exporting` writes that course."""
