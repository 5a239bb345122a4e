"""A vendor's file of many companies."""
