from tests.bot.drills.drilling import services

__all__ = ["services"]
