import pytest
from tests.course.lecturer import Lecturer


@pytest.fixture
def lecturer(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Lecturer()


@pytest.fixture
def issued(lecturer):
    """The lecturer, once s001 to s003 have their sheets in the folder `w`."""
    lecturer.generate()
    return lecturer
