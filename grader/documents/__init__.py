"""TOML, JSON and tables, as people really save them."""
