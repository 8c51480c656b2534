"""Bars under axial force and shafts in torsion."""
