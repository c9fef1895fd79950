"""Proofs that others can check. ``checker`` stands alone; the rest writes what it accepts."""
