"""python-telegram-bot's requests over aiohttp, which costs far less time on the loop than its own httpx."""

from http import HTTPStatus

import aiohttp
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData

from adapters.shared.proxies import proxy_for

REQUEST_SECONDS = 10.0

_UPLOAD_SECONDS = 60.0


class NotConnectedError(NetworkError):
    """The request never left."""


class Transport(BaseRequest):
    def __init__(self, api_url: str) -> None:
        self._proxy = proxy_for(api_url)
        self._session: aiohttp.ClientSession | None = None

    @property
    def read_timeout(self) -> float:
        return REQUEST_SECONDS

    async def initialize(self) -> None:
        """The first request opens the session, since a post may be due before the bot has logged in."""

    async def shutdown(self) -> None:
        if self._session:
            await self._session.close()
            self._session = None

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: object = None,
        write_timeout: object = None,
        connect_timeout: object = None,
        pool_timeout: object = None,
    ) -> tuple[int, bytes]:
        self._session = self._session or aiohttp.ClientSession(proxy=self._proxy)
        form = aiohttp.FormData(request_data.json_parameters if request_data else {})
        for field, (name, content, kind) in (request_data.multipart_data if request_data else {}).items():
            form.add_field(field, content, filename=name, content_type=kind)
        silence = read_timeout if isinstance(read_timeout, int | float) else REQUEST_SECONDS
        timeout = aiohttp.ClientTimeout(silence + _UPLOAD_SECONDS, REQUEST_SECONDS, sock_read=silence)
        try:
            async with self._session.request(method, url, data=form, timeout=timeout) as response:
                if response.status == HTTPStatus.NOT_FOUND:
                    # The library would blame the token, but this is a wrong address or a proxy's trouble.
                    raise NotConnectedError("no Bot API at that address")
                return response.status, await response.read()
        except (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError) as error:
            # Their messages may hold the address, and with it the token.
            raise NotConnectedError(getattr(error, "strerror", None) or "no connection") from None
        except TimeoutError:
            raise TimedOut from None
        except aiohttp.ClientError as error:
            raise NetworkError(type(error).__name__) from None
