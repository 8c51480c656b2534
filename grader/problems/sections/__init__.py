"""The steps and the mistakes of cross-sections and bending stress, written once from a section's description."""
