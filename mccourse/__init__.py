"""The `mccourse` command: study the course, build it, and grade a class with it."""
