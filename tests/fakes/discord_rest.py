"""The fake Discord's HTTP API, with its limits on messages, commands and interactions."""

import json
import re
from dataclasses import dataclass

from aiohttp import web

from tests.fakes import markdown
from tests.fakes.platform import FakePlatform, Person, Place, Shown, utf16

BOT = {"id": "4242", "username": "Shikkuri", "discriminator": "0", "avatar": None, "bot": True}
MAY_POST = 1 << 10 | 1 << 11 | 1 << 38
_EPHEMERAL = 64


class ApiError(Exception):
    def __init__(self, status, code, message, **details):
        self.response = _json({"code": code, "message": message, **details}, status)


@dataclass
class Interaction:
    person: Person
    place: Place
    original: int | None
    """The message that editing the original response changes."""
    acknowledged: bool = False
    thinking: bool = False


class DiscordApi(FakePlatform):
    def __init__(self, **options):
        super().__init__(**options)
        self.commands = {}
        self.application = {}
        self.shards_required = 1
        self.server_permissions = MAY_POST
        self.interactions: dict[str, Interaction] = {}
        self._errors = {}
        self._nonces = {}

    def _add_routes(self, router):
        webhook = "/webhooks/4242/{interaction}"
        for method, path, kind, handler in (
            ("GET", "/users/@me", "login", lambda *_: BOT),
            ("GET", "/users/@me/guilds", "servers", self._servers),
            ("GET", "/oauth2/applications/@me", "application", self._application),
            ("GET", "/gateway/bot", "gateway", self._gateway_address),
            ("PUT", "/applications/4242/commands", "commands", self._set_commands),
            ("POST", "/channels/{channel}/messages", "send", self._send),
            ("POST", "/interactions/{id}/{interaction}/callback", "acknowledge", self._acknowledge),
            ("POST", webhook, "follow up", self._follow_up),
            ("PATCH", webhook + "/messages/@original", "edit", self._edit_original),
            ("DELETE", webhook + "/messages/@original", "delete", self._delete_original),
        ):
            router.add_route(method, f"/api/v10{path}", self._route(kind, handler))

    def _route(self, kind, handler):
        async def answer(request):
            path = request.match_info
            if "interaction" not in path and request.headers.get("Authorization") != f"Bot {self.token}":
                return ApiError(401, 0, "401: Unauthorized").response
            body = await _body(request)

            async def respond():
                try:
                    return _json(handler(path, body))
                except ApiError as error:
                    return error.response

            def refuse(status, retry_after):
                return ApiError(status, 0, "Injected fault", retry_after=retry_after).response

            return await self._serve(kind, int(path.get("channel", 0)), respond, refuse)

        return answer

    def _require(self, condition, description):
        if not condition:
            self.violations.append(description)
            raise ApiError(400, 50035, f"Invalid Form Body: {description}")

    def _servers(self, *_):
        return [{"id": "77", "name": "Classroom", "permissions": str(self.server_permissions)}]

    def _application(self, *_):
        basics = {"id": "4242", "name": "Shikkuri", "description": "", "icon": None, "verify_key": ""}
        return basics | {"bot_public": True, "bot_require_code_grant": False, "owner": BOT} | self.application

    def _gateway_address(self, *_):
        limit = {"total": 1000, "remaining": 1000, "reset_after": 0, "max_concurrency": 1}
        return {
            "url": f"ws://{self.address}/not-the-configured-gateway",
            "shards": self.shards_required,
            "session_start_limit": limit,
        }

    def _set_commands(self, _, commands):
        slash = [each for each in commands if each["type"] == 1]
        for each in (*slash, *(option for command in slash for option in command["options"])):
            self._require(re.fullmatch(r"[-_a-z0-9]{1,32}", each["name"]), "bad name")
            self._require(1 <= len(each["description"]) <= 100, "bad description")
        self.commands = {each["name"]: each for each in commands}
        for where, context in (("group", 0), ("private", 1)):
            self.menu[where] = [each["name"] for each in slash if context in each["contexts"]]
        self._notify()
        return [{"id": "1", "application_id": "4242", "description": "", **each} for each in commands]

    def _send(self, path, body):
        channel = int(path["channel"])
        if channel in self._errors:
            raise ApiError(*self._errors[channel])
        if "file" in body and not self.allows_pictures:
            raise ApiError(403, 50013, "Missing Permissions")
        if wait := self._throttle({"bot": (50, 1), channel: (5, 5)}):
            raise ApiError(429, 0, "You are being rate limited.", retry_after=wait)
        nonce = body["nonce"]
        self._require(len(nonce) <= 25, "nonce is too long")
        if not (body.get("enforce_nonce") and nonce in self._nonces):
            self._nonces[nonce] = self._show(self._draw(body, next(self._ids), self._place(channel))).wire
        return self._nonces[nonce]

    def _acknowledge(self, path, body):
        interaction = self.interactions.get(path["interaction"])
        if interaction is None:
            raise ApiError(404, 10062, "Unknown interaction")
        if interaction.acknowledged:
            raise ApiError(400, 40060, "Interaction has already been acknowledged.")
        self._require(body["type"] in (5, 6), "this fake takes deferrals only")
        interaction.acknowledged = True
        self.unacknowledged.discard(path["interaction"])
        if body["type"] == 5:
            interaction.original, interaction.thinking = next(self._ids), True
        self._notify()
        return {"interaction": {"id": path["id"], "type": 2}}

    def _acknowledged(self, path):
        interaction = self.interactions.get(path["interaction"])
        if interaction is None or not interaction.acknowledged:
            raise ApiError(404, 10015, "Unknown Webhook")
        return interaction

    def _follow_up(self, path, body):
        interaction = self._acknowledged(path)
        if interaction.thinking:
            return self._edit_original(path, body)
        shown = self._draw(body, next(self._ids), interaction.place)
        shown.only_for = interaction.person.id if body.get("flags", 0) & _EPHEMERAL else None
        shown.wire["webhook_id"] = BOT["id"]
        return self._show(shown).wire

    def _edit_original(self, path, body):
        interaction = self._acknowledged(path)
        if not interaction.thinking and interaction.original not in self.messages:
            raise ApiError(404, 10008, "Unknown Message")
        shown = self._draw(body, interaction.original, interaction.place)
        if interaction.thinking:
            shown.wire["webhook_id"] = BOT["id"]
        shown.edited, interaction.thinking = not interaction.thinking, False
        return self._show(shown).wire

    def _delete_original(self, path, _):
        interaction = self._acknowledged(path)
        self._require(interaction.thinking, "only a placeholder should be deleted")
        interaction.thinking = False
        self._notify()

    def _draw(self, body, message_id, place):
        content, rows = body.get("content") or "", body.get("components", [])
        buttons = [(each["label"], each["custom_id"]) for row in rows for each in row["components"]]
        self._require(content.strip(), "cannot send an empty message")
        self._require(utf16(content) <= 2000, "content is too long")
        self._require(body.get("allowed_mentions") == {"parse": []}, "mentions could notify someone")
        self._require(len(rows) <= 5 and all(1 <= len(row["components"]) <= 5 for row in rows), "bad rows")
        self._require(all(0 < len(label) <= 80 and len(data) <= 100 for label, data in buttons), "bad button")
        self._require(len({data for _, data in buttons}) == len(buttons), "custom_id is duplicated")
        text, bold, stray = markdown.read(content)
        self._require(not stray, f"stray markup: {stray}")
        wire = self._message(message_id, place, BOT, content) | {"components": rows}
        file = body.get("file")
        is_picture = bool(file) and file[0].endswith(".png")
        return Shown(message_id, place, text, bold, buttons, file, is_picture, wire=wire)


async def _body(request):
    if request.content_type.startswith("multipart/"):
        form = await request.post()
        file = (form["files[0]"].filename, form["files[0]"].file.read())
        return json.loads(form["payload_json"]) | {"file": file}
    return await request.json() if request.can_read_body else None


def _json(data, status=200):
    # The library accepts no charset here, and retries a 429 only if it has a Via header.
    headers = {"Content-Type": "application/json", "Via": "1.1 fake"}
    return web.Response(body=json.dumps(data).encode(), status=status, headers=headers)
