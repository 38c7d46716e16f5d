"""Measuring the checks against a bank of right and wrong answers."""
