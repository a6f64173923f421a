"""Reads, draws and runs Spindrift cases."""
