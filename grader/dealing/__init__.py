"""Problems, and how a seed becomes a variant."""
