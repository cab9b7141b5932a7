"""Which platforms to serve, and where. Imports no chat library, so that it loads at once."""

from collections.abc import Mapping
from dataclasses import dataclass, field


class PlatformError(Exception):
    """A platform cannot run until the operator acts. The message is one line and holds no token."""


@dataclass(frozen=True, slots=True)
class Connection:
    platform: str
    token: str = field(repr=False)
    api_url: str
    gateway_url: str = ""
    paced: bool = True
    """Whether to keep to the platform's rate limits."""


@dataclass(frozen=True, slots=True)
class Diagnosis:
    subject: str
    ok: bool
    finding: str
    remedy: str = ""


def connections(environ: Mapping[str, str]) -> list[Connection]:
    """One connection for each platform whose token is set."""

    def setting(name: str, default: str = "") -> str:
        return environ.get(name, "").strip() or default

    paced = setting("SHIKKURI_PACING").lower() != "off"
    telegram = Connection(
        "telegram",
        setting("TELEGRAM_BOT_TOKEN"),
        setting("TELEGRAM_API_URL", "https://api.telegram.org").rstrip("/"),
        paced=paced,
    )
    discord = Connection(
        "discord",
        setting("DISCORD_BOT_TOKEN"),
        setting("DISCORD_API_URL", "https://discord.com/api/v10").rstrip("/"),
        setting("DISCORD_GATEWAY_URL", "wss://gateway.discord.gg/"),
        paced=paced,
    )
    return [connection for connection in (telegram, discord) if connection.token]
