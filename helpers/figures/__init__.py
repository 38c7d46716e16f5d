"""Drawings too long to show in a lesson: sketches, diagrams and many-panel figures."""
