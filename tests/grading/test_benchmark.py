import subprocess
import sys

from mccourse import paths


def test_the_benchmark_runs_and_finds_the_same_marks():
    command = [sys.executable, paths.ROOT / "benchmarks/grading.py", "--students", "1"]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "floor" in printed and "All 9 marks are the same." in printed
