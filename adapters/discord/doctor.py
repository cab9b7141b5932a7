"""Checks a Discord token, its application's settings and its permissions, without opening the gateway."""

import discord

from adapters.connections import Connection, Diagnosis
from adapters.discord.client import NETWORK_ERRORS, TOKEN_REMEDY, make_client, request_deadline

_NEEDED = discord.Permissions(view_channel=True, send_messages=True, send_messages_in_threads=True)


async def diagnose(connection: Connection) -> list[Diagnosis]:
    async with make_client(connection) as client:
        try:
            async with request_deadline():
                await client.login(connection.token)
                granted = await _permissions_by_server(client)
        except discord.LoginFailure:
            return [Diagnosis("Discord token", False, "DISCORD_BOT_TOKEN was rejected", TOKEN_REMEDY)]
        except NETWORK_ERRORS as error:
            remedy = f"Check that this machine can reach {connection.api_url}."
            return [Diagnosis("Discord", False, f"cannot be reached ({str(error) or 'timed out'})", remedy)]
        assert client.application is not None
        found = [Diagnosis("Discord token", True, f"belongs to {client.user}")]
        return found + _settings(client.application) + _servers(client.application, granted)


async def _permissions_by_server(client: discord.Client) -> list[tuple[str, discord.Permissions]]:
    # Not public: `fetch_guilds` drops the permissions that this request returns, and working them out
    # from roles would take two more requests for each server.
    servers = await client.http.get_guilds(200, with_counts=False)
    return [(server["name"], discord.Permissions(int(server.get("permissions", 0)))) for server in servers]


def _settings(application: discord.AppInfo) -> list[Diagnosis]:
    found = []
    if application.interactions_endpoint_url:
        remedy = "Clear Interactions Endpoint URL in the Developer Portal (General Information)."
        found.append(
            Diagnosis("Discord interactions", False, "commands and taps go to a web address", remedy)
        )
    if application.bot_require_code_grant:
        remedy = "Switch off Requires OAuth2 Code Grant in the Developer Portal (Bot)."
        found.append(Diagnosis("Discord invitations", False, "an invitation link will not work", remedy))
    return found


def _servers(application: discord.AppInfo, granted: list[tuple[str, discord.Permissions]]) -> list[Diagnosis]:
    invitation = discord.utils.oauth_url(application.id, permissions=_NEEDED)
    found = [Diagnosis("Discord servers", True, f"in {len(granted)}; add it to one with {invitation}")]
    for server, permissions in granted:
        missing = [name for name, needed in _NEEDED & ~permissions if needed]
        if missing and not permissions.administrator:
            names = ", ".join(
                name.replace("read_messages", "view_channels").replace("_", " ") for name in missing
            )
            remedy = f"Invite it again with {invitation}"
            found.append(Diagnosis(f"Discord server {server}", False, f"the bot may not {names}", remedy))
    return found
