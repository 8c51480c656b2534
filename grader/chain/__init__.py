"""Steps, routes and slips, and the ways to work them. It knows no beam."""
