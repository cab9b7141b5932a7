from tests.fakes.fixtures import discord, fake, loopback_only, short_timeouts, telegram  # noqa: F401
