import shutil

import pytest
from tests.intake.week import IDS, Week


@pytest.fixture(scope="session")
def _marked_once(tmp_path_factory):
    week = Week(tmp_path_factory.mktemp("marked")).issue()
    keys = week.keys()
    zoe, bob, cy, di, ed, _flo = IDS
    week.hand_in(
        {
            zoe: keys[zoe],
            bob: keys[bob] | {"1b": "7"},
            cy: keys[cy] | {"1a": "3 +* (", "1c": ""},
            di: keys[di] | {"1b": "02-Jan"},
            ed: {"1a": "5"},
        }
    )
    return week


@pytest.fixture
def marked(_marked_once, tmp_path):
    """The students have 10, 8.5, 3.5 (1a unreadable), 8.5 (1b for review), 0, and nothing."""
    shutil.copytree(_marked_once.home, tmp_path, dirs_exist_ok=True)
    return Week(tmp_path)
