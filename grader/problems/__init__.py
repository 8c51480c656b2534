"""Given values, steps, parts and mistakes; drawing and screening variants."""
