import pytest

from tests.fakes.fixtures import discord, fake, loopback_only, telegram  # noqa: F401
from tests.fakes.serving import FAKES
from tests.scenarios.stages import PlatformStage, TerminalStage


@pytest.fixture(params=["terminal", *FAKES])
async def stage(request, home):
    if request.param == "terminal":
        async with TerminalStage(home) as terminal:
            yield terminal
        return
    async with FAKES[request.param]() as platform, PlatformStage(home, platform) as running:
        yield running
    assert not platform.violations


@pytest.fixture
async def platform_stage(home, fake):  # noqa: F811
    """For what a terminal lacks: groups, other people, and buttons that outlast the program."""
    async with PlatformStage(home, fake) as running:
        yield running
