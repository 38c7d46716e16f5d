import pytest

from mccourse import paths


@pytest.fixture
def course(tmp_path, monkeypatch):
    """An empty course in place of the real one, with its folder as the current one."""
    root = tmp_path / "course"
    for name in ("notebooks", "solutions"):
        (root / name).mkdir(parents=True)
        monkeypatch.setattr(paths, name.upper(), root / name)
    monkeypatch.chdir(root)
    return root
