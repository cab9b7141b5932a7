import pytest

from bot.access import UNLIMITED
from bot.tutor import Tutor
from tests.bot.chatting import Person


@pytest.fixture
def learner(services):
    return Person(Tutor(services, UNLIMITED))
