"""Waitress, changed so that RadHaz itself answers a request whose body is too large or finds no room on disk."""

import socket
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.core.wsgi import get_wsgi_application
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import BaseWSGIServer, create_server
from waitress.utilities import RequestEntityTooLarge

from radhaz_site.core.uploads import TOO_MUCH, DroppedBody

# An answer is in memory already. Below this size it is not copied to disk, so a full disk stops no download.
_ANSWER_IN_MEMORY_BYTES = 64 * 1024 * 1024


class _Request(HTTPRequestParser):
    dropped_body: DroppedBody | None = None

    def received(self, data: bytes) -> int:
        try:
            consumed = super().received(data)
        except OSError as error:
            self._drop_body(error)
        else:
            if not isinstance(self.error, RequestEntityTooLarge):
                return consumed
            self._drop_body(RequestDataTooBig(TOO_MUCH))
        # What is left is more of the body, and must not be read as another request.
        return len(data)

    def _drop_body(self, cause: Exception) -> None:
        with suppress(OSError):
            self.close()
        self.dropped_body, self.body_rcv, self.error = DroppedBody(cause), None, None
        self.completed, self.expect_continue = True, False
        self.headers = {**self.headers, "CONNECTION": "close"}

    def get_body_stream(self) -> Any:
        return self.dropped_body or super().get_body_stream()


class _Connection(HTTPChannel):
    """Closing on a client that is still sending resets the connection, and the client never sees the answer."""

    parser_class = _Request
    _has_unread_body = _is_draining = False

    def service(self) -> None:
        self._has_unread_body = getattr(self.requests[0], "dropped_body", None) is not None
        super().service()

    def received(self, data: bytes) -> bool:
        return self._is_draining or super().received(data)

    def handle_close(self) -> None:
        """The second call comes when the client closes, or has been silent for too long."""
        if self._has_unread_body and self.will_close and self.socket and not self._is_draining:
            with suppress(OSError):
                self.socket.shutdown(socket.SHUT_WR)
                self._is_draining, self.will_close = True, False
                return
        super().handle_close()


def listening_server(host: str, port: int) -> Any:
    proxy: dict[str, Any] = {}
    if settings.TRUSTED_PROXY:
        proxy = {"trusted_proxy": settings.TRUSTED_PROXY, "trusted_proxy_headers": "x-forwarded-proto"}
    listeners: dict[int, Any] = {}
    server = create_server(
        get_wsgi_application(),
        map=listeners,
        host=host,
        port=port,
        threads=settings.SERVER_THREADS,
        connection_limit=500,
        # Waitress refuses a body of exactly its limit, which nginx lets through.
        max_request_body_size=settings.MAX_REQUEST_BYTES + 1,
        outbuf_overflow=_ANSWER_IN_MEMORY_BYTES,
        # `accounts.addresses` reads X-Forwarded-For, as waitress garbles some of its forms.
        clear_untrusted_proxy_headers=False,
        ident="RadHaz",
        **proxy,
    )
    for listener in listeners.values():
        if isinstance(listener, BaseWSGIServer):
            listener.channel_class = _Connection
    return server
