"""A document sent to the bot, as the tutor's upload."""

import telegram
from telegram.error import TelegramError

from adapters.shared.uploads import download, is_media
from bot.events import Upload, UploadError


def upload_in(message: telegram.Message) -> Upload | None:
    document = message.document
    if document is None or is_media(document.mime_type):
        return None
    size = document.file_size or 0

    async def read() -> bytes:
        try:
            file = await document.get_file()
        except TelegramError as error:
            raise UploadError(error.message) from None
        return await download(file.file_path or "", size)

    return Upload(document.file_name or "", size, read)
