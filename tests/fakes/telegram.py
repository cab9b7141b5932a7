"""A Bot API server on loopback, with Telegram's limits, privacy mode and redelivery."""

import asyncio
import json
import math
import re
import time
from contextlib import suppress
from http import HTTPStatus
from itertools import count

from aiohttp import web

from tests.fakes.platform import FakePlatform, Place, Shown, utf16

BOT = {"id": 4242, "is_bot": True, "first_name": "Shikkuri", "username": "ShikkuriBot"}
_KINDS = {
    "sendMessage": "send",
    "sendDocument": "send",
    "sendPhoto": "send",
    "setMyCommands": "commands",
    "editMessageText": "edit",
    "answerCallbackQuery": "acknowledge",
    "getMe": "login",
    "getUpdates": "poll",
}


class ApiError(Exception):
    def __init__(self, status, description, **parameters):
        body = {"ok": False, "error_code": status, "description": description, "parameters": parameters}
        self.response = web.json_response(body, status=status)


class FakeTelegram(FakePlatform):
    name = "telegram"
    token = "4242:fake-telegram-token"

    def __init__(self, **options):
        super().__init__(**options)
        self.pending = []
        """Updates that no poll has confirmed."""
        self.privacy_mode = True
        self.webhook = ""
        self._update_ids = count(500)
        self._taps = {}
        self._admins = set()
        self._errors = {}
        self._poller = None
        self._last_poll = (None, 0)
        self.polls_cut_short = 0

    @property
    def environ(self):
        return {"TELEGRAM_BOT_TOKEN": self.token, "TELEGRAM_API_URL": f"http://{self.address}"}

    def group(self, number=1, thread=None):
        return Place(-1000 - number, is_private=False, thread=thread)

    def say(self, person, text, /, place=None, reply_to=None, **fields):
        """Delivers a message if privacy mode lets it through. Empty text is a sticker."""
        place = place or self.private(person)
        if person.is_admin:
            self._admins.add(person.id)
        message = self._message(place, _user(person), **({"text": text} if text else _STICKER) | fields)
        if reply_to:
            message["reply_to_message"] = reply_to.wire
        to_bot = reply_to and reply_to.wire["from"] == BOT
        if place.is_private or not self.privacy_mode or text.startswith("/") or to_bot:
            self.deliver(message=message)
        return Shown(message["message_id"], place, text, wire=message)

    def upload(self, person, filename, content, caption="", place=None, *, size=None, kind="text/plain"):
        """Sends a file. `size` is what the platform claims."""
        file = self._store(content)
        document = {"file_id": file, "file_unique_id": file, "file_name": filename, "mime_type": kind}
        document["file_size"] = len(content) if size is None else size
        return self.say(person, caption, place, text=None, sticker=None, caption=caption, document=document)

    def command(self, person, text, place=None):
        """Picks a command from the menu, which in a group adds the bot's name."""
        if place and not place.is_private:
            text = re.sub(r"^/\w+", rf"\g<0>@{BOT['username']}", text)
        return self.say(person, text, place)

    def check_message(self, person, message):
        return self.say(person, f"/check@{BOT['username']}", message.place, reply_to=message)

    def tap(self, person, message, data, *, inaccessible=False):
        query = str(next(self._ids))
        self._taps[query] = (person, message.place)
        self.unacknowledged.add(query)
        gone = {"message_id": message.id, "chat": _chat(message.place), "date": 0}
        tapped = gone if inaccessible else message.wire
        self.deliver(
            callback_query={
                "id": query,
                "from": _user(person),
                "chat_instance": "1",
                "message": tapped,
                "data": data,
            }
        )
        return query

    def deliver(self, **update):
        self._last_update = {"update_id": next(self._update_ids), **update}
        self.pending.append(self._last_update)
        self._notify()

    def redeliver(self):
        self.pending.append(self._last_update)
        self._notify()

    def expire(self, query):
        del self._taps[query]
        self.unacknowledged.discard(query)

    def delete(self, message):
        del self.messages[message.id]

    def shut_out(self, place, *, announce=False):
        """The bot is blocked or removed."""
        reason = "was blocked by the user" if place.is_private else "was kicked from the supergroup chat"
        self._errors[place.id, None] = (403, f"Forbidden: bot {reason}", {})
        if announce:
            change = {
                "old_chat_member": {"status": "member", "user": BOT},
                "new_chat_member": {"status": "kicked", "user": BOT, "until_date": 0},
            }
            self.deliver(my_chat_member={"chat": _chat(place), "from": BOT, "date": 1, **change})

    def mute(self, place):
        self._errors[place.id, None] = (400, "Bad Request: not enough rights to send text messages", {})

    def delete_topic(self, place):
        self._errors[place.id, place.thread] = (400, "Bad Request: message thread not found", {})

    def migrate(self, old, new, *, announce=False):
        description = "Bad Request: group chat was upgraded to a supergroup chat"
        self._errors[old.id, None] = (400, description, {"migrate_to_chat_id": new.id})
        if announce:
            self.deliver(message=self._message(old, BOT, migrate_to_chat_id=new.id))
            self.deliver(message=self._message(new, BOT, migrate_from_chat_id=old.id))

    def _message(self, place, sender, **fields):
        message = {
            "message_id": next(self._ids),
            "date": int(time.time()),
            "chat": _chat(place),
            "from": sender,
        }
        if place.thread:
            opening = {**message, "message_id": place.thread, "forum_topic_created": _TOPIC}
            message |= {
                "is_topic_message": True,
                "message_thread_id": place.thread,
                "reply_to_message": opening,
            }
        return message | fields

    def _add_routes(self, router):
        router.add_post("/bot{token}/{method}", self._request)

    async def _request(self, request):
        if request.match_info["token"] != self.token:
            return ApiError(401, "Unauthorized").response
        method, form = request.match_info["method"], await request.post()

        async def respond():
            try:
                name = re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", method)
                return web.json_response({"ok": True, "result": await getattr(self, f"_{name}")(form)})
            except ApiError as error:
                return error.response

        def refuse(status, retry_after):
            parameters = {"retry_after": retry_after} if status == 429 else {}
            return ApiError(status, HTTPStatus(status).phrase, **parameters).response

        return await self._serve(_KINDS.get(method, method), int(form.get("chat_id", 0)), respond, refuse)

    def _require(self, condition, description):
        if not condition:
            self.violations.append(description)
            raise ApiError(400, f"Bad Request: {description}")

    async def _get_me(self, _):
        return BOT | {"can_join_groups": True, "can_read_all_group_messages": not self.privacy_mode}

    async def _get_webhook_info(self, _):
        return {"url": self.webhook, "has_custom_certificate": False, "pending_update_count": 0}

    async def _delete_webhook(self, form):
        self._require("drop_pending_updates" not in form, "waiting messages would be lost")
        self.webhook = ""
        return True

    async def _set_my_commands(self, form):
        commands = json.loads(form["commands"])
        for each in commands:
            self._require(re.fullmatch("[a-z0-9_]{1,32}", each["command"]), "BOT_COMMAND_INVALID")
            self._require(1 <= len(each["description"]) <= 256, "BOT_COMMAND_DESCRIPTION_INVALID")
        where = "group" if json.loads(form["scope"])["type"] == "all_group_chats" else "private"
        self.menu[where] = [each["command"] for each in commands]
        self._notify()
        return True

    async def _get_chat_member(self, form):
        user = {"id": int(form["user_id"]), "is_bot": False, "first_name": "Member"}
        return {
            "status": "creator" if user["id"] in self._admins else "member",
            "user": user,
            "is_anonymous": False,
        }

    async def _get_file(self, form):
        file = form["file_id"]
        if len(self._files[file]) > 20 * 2**20:
            raise ApiError(400, "Bad Request: file is too big")
        return {"file_id": file, "file_unique_id": file, "file_path": file}

    async def _get_updates(self, form):
        offset, limit = int(form.get("offset", 0)), int(form.get("limit", 100))
        # The real server's defence against a client that polls in a tight loop.
        if offset == self._last_poll[0] and time.monotonic() < self._last_poll[1] + 0.5:
            self.polls_cut_short += limit > 1
            limit = 1
        self._last_poll = (offset, time.monotonic())
        self.pending = [update for update in self.pending if update["update_id"] >= offset]
        self._poller = poller = object()
        self.connected = True
        self._notify()
        with suppress(TimeoutError):
            async with asyncio.timeout(float(form.get("timeout", 0))):
                while not self.pending and self._poller is poller:
                    await self._changed.wait()
        if self._poller is not poller:
            raise ApiError(409, "Conflict: terminated by other getUpdates request")
        return self.pending[:limit]

    async def _answer_callback_query(self, form):
        query, text = form["callback_query_id"], form.get("text", "")
        self._require(utf16(text) <= 200, "MESSAGE_TOO_LONG")
        if query not in self._taps:
            raise ApiError(
                400, "Bad Request: query is too old and response timeout expired or query ID is invalid"
            )
        person, place = self._taps.pop(query)
        self.unacknowledged.discard(query)
        if text:
            self._show(Shown(next(self._ids), place, text, only_for=person.id))
        self._notify()
        return True

    async def _send_message(self, form):
        place = self._open_place(form)
        return self._show(self._draw(form, self._message(place, BOT), place, "text", "entities", 4096)).wire

    async def _send_document(self, form):
        return self._send_file(form, "document")

    async def _send_photo(self, form):
        if not self.allows_pictures:
            raise ApiError(400, "Bad Request: not enough rights to send photos to the chat")
        return self._send_file(form, "photo")

    def _send_file(self, form, kind):
        place = self._open_place(form)
        shown = self._draw(form, self._message(place, BOT), place, "caption", "caption_entities", 1024)
        shown.file, shown.is_picture = (form[kind].filename, form[kind].file.read()), kind == "photo"
        return self._show(shown).wire

    async def _edit_message_text(self, form):
        self._open_place(form)
        old = self.messages.get(int(form["message_id"]))
        if old is None or old.place.id != int(form["chat_id"]):
            raise ApiError(400, "Bad Request: message to edit not found")
        if old.file:
            raise ApiError(400, "Bad Request: there is no text in the message to edit")
        new = self._draw(form, old.wire, old.place, "text", "entities", 4096)
        if new.wire == old.wire:
            raise ApiError(400, "Bad Request: message is not modified: specified new message content and…")
        new.edited = True
        return self._show(new).wire

    def _open_place(self, form):
        chat, thread = int(form["chat_id"]), int(form.get("message_thread_id", 0)) or None
        if error := self._errors.get((chat, thread)) or self._errors.get((chat, None)):
            raise ApiError(error[0], error[1], **error[2])
        if wait := self._throttle({"bot": (30, 1), chat: (5, 5) if chat > 0 else (20, 60)}):
            raise ApiError(429, "Too Many Requests", retry_after=math.ceil(wait))
        return Place(chat, chat > 0, thread)

    def _draw(self, form, message, place, text_field, entities_field, limit):
        text, entities = form.get(text_field, ""), json.loads(form.get(entities_field, "[]"))
        self._require("parse_mode" not in form, "this fake parses no markup")
        self._require(text.strip(), "message text is empty")
        self._require(utf16(text) <= limit, "message is too long")
        self._require(not re.search(r"@[A-Za-z]\w{3}", text), "the text would notify someone")
        units, bold = text.encode("utf-16-le"), []
        for entity in entities:
            start, end = entity["offset"] * 2, (entity["offset"] + entity["length"]) * 2
            self._require(start < end <= len(units), "entity is out of range")
            if entity["type"] == "bold":
                bold.append(units[start:end].decode("utf-16-le"))
        keyboard = json.loads(form.get("reply_markup", '{"inline_keyboard": []}'))
        buttons = [
            (each["text"], each["callback_data"]) for row in keyboard["inline_keyboard"] for each in row
        ]
        for label, data in buttons:
            self._require(label and 1 <= len(data.encode()) <= 64, "BUTTON_DATA_INVALID")
        wire = message | {text_field: text, entities_field: entities, "reply_markup": keyboard}
        if "reply_parameters" in form:
            wire["answers"] = json.loads(form["reply_parameters"])["message_id"]
        return Shown(wire["message_id"], place, text.replace("\u2060", ""), bold, buttons, wire=wire)


_TOPIC = {"name": "Topic", "icon_color": 0}
_STICKER = {
    "sticker": {"file_id": "1", "file_unique_id": "1", "type": "regular", "width": 1, "height": 1}
    | {"is_animated": False, "is_video": False}
}


def _user(person):
    return {"id": person.id, "is_bot": False, "first_name": person.name}


def _chat(place):
    return {"id": place.id, "type": "private" if place.is_private else "supergroup"}
