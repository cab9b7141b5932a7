"""Discord on loopback, from its users' side."""

from tests.fakes.discord_gateway import Gateway
from tests.fakes.discord_rest import BOT, MAY_POST, DiscordApi, Interaction
from tests.fakes.platform import Place, Shown

SERVER = "77"
_FIRST_CHANNEL = 10**9
_KNOWN_CHANNELS = (1, 2)
_MANAGE_SERVER = 1 << 5
_ADMIN_ROLE = "78"


class FakeDiscord(DiscordApi):
    name = "discord"
    token = "fake.discord.token"

    def __init__(self, **options):
        super().__init__(**options)
        self.gateway = Gateway(self._greeting, self._gateway_changed, lambda: self.shards_required)

    @property
    def environ(self):
        return {
            "DISCORD_BOT_TOKEN": self.token,
            "DISCORD_API_URL": f"http://{self.address}/api/v10",
            "DISCORD_GATEWAY_URL": f"ws://{self.address}/gateway",
        }

    def group(self, number=1):
        return self._place(_FIRST_CHANNEL + number)

    def say(self, person, text, place=None, reply_to=None, **fields):
        """Delivers a message, without its text unless a bot lacking the content intent may read it."""
        place = place or self.private(person)
        message = self._message(next(self._ids), place, _user(person), text) | fields
        readable = place.is_private or f"<@{BOT['id']}>" in text
        if not place.is_private:
            message["member"] = _member(person)
        if reply_to:
            from_bot = reply_to.wire["author"] == BOT
            readable = readable or (from_bot and "webhook_id" not in reply_to.wire)
            message |= {
                "type": 19,
                "message_reference": {"message_id": str(reply_to.id), "channel_id": str(place.id)},
                "referenced_message": reply_to.wire
                | ({} if from_bot or place.is_private else {"content": ""}),
            }
        self.deliver("MESSAGE_CREATE", message if readable else message | {"content": ""})
        return Shown(int(message["id"]), place, text, wire=message)

    def upload(self, person, filename, content, caption="", place=None, **details):
        """Sends a file. `size` is what the platform claims."""
        return self.say(person, caption, place, attachments=[self.attachment(filename, content, **details)])

    def attachment(self, filename, content, *, size=None, kind="text/plain"):
        file = self._store(content)
        url = f"http://{self.address}/file/attachments/{file}"
        attachment = {"id": file, "filename": filename, "content_type": kind, "url": url, "proxy_url": url}
        return attachment | {"size": len(content) if size is None else size}

    def forward(self, person, text, place=None):
        snapshot = {"type": 0, "content": text, "embeds": [], "attachments": []}
        snapshot |= {"timestamp": "2030-04-01T12:00:00+00:00", "edited_timestamp": None}
        reference = {"type": 1, "message_id": "1", "channel_id": "1"}
        return self.say(
            person, "", place, message_reference=reference, message_snapshots=[{"message": snapshot}]
        )

    def command(self, person, text, place=None, **fields):
        """Uses a slash command, as far as the bot's menu allows."""
        place = place or self.private(person)
        name, _, argument = text[1:].partition(" ")
        assert name in self.menu["private" if place.is_private else "group"], f"/{name} is not offered here"
        options = [self.commands[name]["options"][0] | {"value": argument}] if argument else []
        return self._interact(
            person, place, 2, {"id": "1", "name": name, "type": 1, "options": options}, **fields
        )

    def check_message(self, person, message):
        name = next(name for name, command in self.commands.items() if command["type"] == 3)
        target = {"target_id": str(message.id), "resolved": {"messages": {str(message.id): message.wire}}}
        return self._interact(person, message.place, 2, {"id": "1", "name": name, "type": 3, **target})

    def tap(self, person, message, data):
        pressed = {"custom_id": data, "component_type": 2}
        return self._interact(person, message.place, 3, pressed, message=message.wire)

    def deliver(self, kind, data):
        self._last_event = (kind, data)
        self.gateway.dispatch(kind, data)

    def redeliver(self):
        self.gateway.dispatch(*self._last_event)

    def expire(self, interaction):
        del self.interactions[interaction]
        self.unacknowledged.discard(interaction)

    def delete(self, message):
        del self.messages[message.id]

    def shut_out(self, place, *, announce=False):
        """The bot is blocked, or removed from the server."""
        self._errors[place.id] = (
            (403, 50007, "Cannot send") if place.is_private else (403, 50001, "Missing Access")
        )
        if announce:
            self.deliver("GUILD_DELETE", {"id": SERVER})

    def hide(self, place):
        """The bot may no longer view the channel. Discord's answer is the same as after a removal."""
        self._errors[place.id] = (403, 50001, "Missing Access")

    def reveal(self, place):
        del self._errors[place.id]

    def mute(self, place):
        self._errors[place.id] = (403, 50013, "Missing Permissions")

    def delete_channel(self, place, *, announce=False):
        self._errors[place.id] = (404, 10003, "Unknown Channel")
        if announce:
            self.deliver("CHANNEL_DELETE", _channel(place))

    def _interact(self, person, place, kind, data, **fields):
        number = next(self._ids)
        token = f"interaction-{number}"
        original = int(fields["message"]["id"]) if "message" in fields else None
        self.interactions[token] = Interaction(person, place, original)
        self.unacknowledged.add(token)
        payload = {"id": str(number), "application_id": BOT["id"], "type": kind, "token": token, "version": 1}
        payload |= {"data": data, "attachment_size_limit": 10 * 2**20, "channel_id": str(place.id)}
        if place.is_private:
            channel = {"id": str(place.id), "type": 1, "recipients": [_user(person)]}
            payload |= {"user": _user(person), "channel": channel, "context": 1}
        else:
            permissions = str(MAY_POST | (_MANAGE_SERVER if person.is_admin else 0))
            payload |= {
                "guild_id": SERVER,
                "member": _member(person) | {"user": _user(person), "permissions": permissions},
                "channel": _channel(place),
                "context": 0,
                "app_permissions": str(self.server_permissions),
                "authorizing_integration_owners": {"0": SERVER},
            }
        self.deliver("INTERACTION_CREATE", payload | fields)
        return token

    def _place(self, channel):
        return Place(channel, is_private=channel < _FIRST_CHANNEL)

    def _message(self, number, place, author, content):
        message = {
            "id": str(number),
            "channel_id": str(place.id),
            "author": author,
            "content": content,
            "type": 0,
        }
        return message if place.is_private else message | {"guild_id": SERVER}

    def _add_routes(self, router):
        super()._add_routes(router)
        router.add_get("/gateway", self.gateway.serve)

    def _greeting(self, session, shard, shards):
        ready = {"user": BOT, "guilds": [{"id": SERVER, "unavailable": True}], "shard": [shard, shards]}
        yield "READY", ready | {"session_id": session, "resume_gateway_url": f"ws://{self.address}/gateway"}
        roles = [_role(SERVER, MAY_POST), _role(_ADMIN_ROLE, _MANAGE_SERVER)]
        channels = [_channel(self.group(number)) for number in _KNOWN_CHANNELS]
        yield "GUILD_CREATE", {"id": SERVER, "name": "Classroom", "roles": roles, "channels": channels}

    def _gateway_changed(self):
        self.connected = bool(self.gateway.listeners)
        self._notify()


def _user(person):
    return {"id": str(person.id), "username": person.name, "discriminator": "0", "avatar": None}


def _member(person):
    return {"roles": [_ADMIN_ROLE] if person.is_admin else [], "flags": 0}


def _role(role_id, permissions):
    return {"id": role_id, "name": "role", "permissions": str(permissions)}


def _channel(place):
    return {"id": str(place.id), "type": 0, "guild_id": SERVER, "name": "general", "position": 0}
