"""The law in floating point: stable recursions, certified digits, and simulation."""
