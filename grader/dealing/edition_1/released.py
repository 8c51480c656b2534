"""The problems of the bank that edition 1 deals. Later ones are always dealt from their decks."""

_IDS = """
axial-bar beam-concepts bent-strip box-section cantilever cantilever-triangular-load deflection-conjugate-beam
deflection-macaulay deflection-midspan-load deflection-moment-area deflection-strain-energy deflection-uniform-load
double-overhang draw-diagrams four-point-bending galileo i-section-capacity load-shear-moment longest-span overhang
overhang-end-couple propped-cantilever section-properties segment-equations shaft-torsion simple-couple
simple-mixed-loads simple-point-loads simple-uniform-load strongest-beam-from-log t-beam-allowable-load t-section
timber-beam-stress triangular-section-overhang unsymmetric-channel unsymmetric-tee
"""
RELEASED = frozenset(_IDS.split())
