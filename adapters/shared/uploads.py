"""Downloads a file that a learner sent."""

import aiohttp

from adapters.shared.proxies import proxy_for
from bot.events import UploadError

DOWNLOAD_SECONDS = 30.0


def is_media(content_type: str | None) -> bool:
    return (content_type or "").startswith(("image/", "audio/", "video/"))


async def download(url: str, size: int) -> bytes:
    content = bytearray()
    timeout = aiohttp.ClientTimeout(DOWNLOAD_SECONDS)
    try:
        async with (
            aiohttp.ClientSession(proxy=proxy_for(url), timeout=timeout) as session,
            session.get(url) as response,
        ):
            if response.status != 200:
                raise UploadError(f"the server answered {response.status}")
            while block := await response.content.read(size + 1 - len(content)):
                content += block
                if len(content) > size:
                    raise UploadError("the file is larger than the platform said")
    except (aiohttp.ClientError, TimeoutError) as error:
        # Its message may hold the address, and with it the token.
        raise UploadError(type(error).__name__) from None
    return bytes(content)
