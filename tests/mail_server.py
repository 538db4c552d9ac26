"""An SMTP server on loopback that keeps what it is sent, and fails as a test tells it to."""

import email
import email.policy
import socketserver
import threading
from contextlib import suppress


class _Session(socketserver.StreamRequestHandler):
    def handle(self):
        with suppress(OSError):
            self.reply("220 example")
            for line in self.rfile:
                verb = line[:4].decode().upper()
                if verb == "DATA":
                    self.take_message()
                else:
                    self.reply(self.server.replies.get(verb, "221 bye" if verb == "QUIT" else "250 ok"))

    def take_message(self):
        self.reply("354 go on")
        lines = []
        while (line := self.rfile.readline()) not in (b".\r\n", b""):
            lines.append(line)
        message = email.message_from_bytes(b"".join(lines), policy=email.policy.default)
        self.server.offered.append(message)
        self.server.may_answer.wait(60)
        if refusal := self.server.replies.get("DATA"):
            self.reply(refusal.format(body=" ".join(message.get_content().split())))
        else:
            self.server.accepted.append(message)
            self.reply("250 queued")

    def reply(self, text):
        self.wfile.write(f"{text}\r\n".encode())


class MailServer(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Session)
        self.port, self.replies, self.offered, self.accepted = self.server_address[1], {}, [], []
        self.may_answer = threading.Event()
        self.may_answer.set()
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *exception):
        self.may_answer.set()
        self.shutdown()
        self.server_close()
