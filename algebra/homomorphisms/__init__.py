"""Lempel's homomorphism and the other morphisms, with their inverse images (lifts)."""
