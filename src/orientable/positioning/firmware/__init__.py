"""Exporting the decoder of a track as a C header, for the firmware of a sensor."""
