"""Members that are no beams: a bar under axial force, and a shaft in torsion."""
