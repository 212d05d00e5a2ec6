"""Run, check and debug EnergyPlus EMS programs from Python."""
