import shutil

import pytest

from tests.grading.homework import install, mccourse


@pytest.fixture(scope="session")
def new_class(tmp_path_factory):
    """Makes classes that hold the quiz. They are copies, as making a gradebook is slow."""
    template = tmp_path_factory.mktemp("template") / "class"
    assert mccourse("init", template) == 0
    install(template)
    return lambda: shutil.copytree(template, tmp_path_factory.mktemp("term") / "class")


@pytest.fixture
def folder(new_class):
    return new_class()
