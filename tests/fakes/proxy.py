"""An HTTP proxy on loopback that reaches nothing but loopback."""

import socket
import threading
from contextlib import suppress
from socketserver import StreamRequestHandler, ThreadingTCPServer
from urllib.parse import urlsplit

from tests.fakes.loopback import require_loopback


class FakeProxy(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Relay)
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.paths = []
        """Of the first request on each connection."""

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Relay(StreamRequestHandler):
    rbufsize = 0

    def handle(self):
        if not (line := self.rfile.readline()):
            return
        url = line.split()[1].decode()
        require_loopback(url)
        target = urlsplit(url)
        self.server.paths.append(target.path)
        with socket.create_connection((target.hostname, target.port)) as onward:
            onward.sendall(line.replace(f"{target.scheme}://{target.netloc}".encode(), b""))
            threading.Thread(target=_pipe, args=(self.connection, onward), daemon=True).start()
            _pipe(onward, self.connection)


def _pipe(source, sink):
    with suppress(OSError):
        while block := source.recv(1 << 16):
            sink.sendall(block)
        sink.shutdown(socket.SHUT_WR)
