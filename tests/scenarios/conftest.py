from tests.fakes.fixtures import discord, fake, loopback_only, telegram  # noqa: F401
