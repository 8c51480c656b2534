"""Beams, sections, bars and shafts. Each writes its own steps, mistakes and figures from a description."""
