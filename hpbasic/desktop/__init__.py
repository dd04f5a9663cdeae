"""The interactive session: a machine to sit down at."""
