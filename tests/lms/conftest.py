from tests.grading.conftest import folder, new_class  # noqa: F401
