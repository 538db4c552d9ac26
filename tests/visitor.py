"""A signed-in person talking to a real server, without a browser."""

import json
import re
import uuid
from dataclasses import dataclass
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from tests.helpers import form_values
from tests.installation import session_key, wait_until

CSRF = "t" * 32
BROWSER = {"Accept": "text/html,application/xhtml+xml,*/*;q=0.8"}
OPENER = build_opener(ProxyHandler({}))


@dataclass
class Answer:
    status: int
    path: str
    content: bytes

    def json(self):
        assert self.status == 200, self.content[:300]
        return json.loads(self.content)


class Visitor:
    def __init__(self, url, username):
        self.url = url
        self.headers = {"Cookie": f"sessionid={session_key(username)}; csrftoken={CSRF}", "X-CSRFToken": CSRF}

    def get(self, path, body=None, **headers):
        try:
            response = OPENER.open(Request(self.url + path, body, {**self.headers, **headers}), timeout=300)
        except HTTPError as error:
            response = error
        with response:
            return Answer(response.status, urlsplit(response.url).path, response.read())

    def post(self, path, **values):
        return self.get(path, urlencode(values, doseq=True).encode())

    def fill(self, path, to=None, /, **changes):
        return self.post(to or path, **{**form_values(self.get(path)), "csrfmiddlewaretoken": CSRF, **changes})

    def cell(self, station, name="power_w"):
        """The address and saved value of the first such cell."""
        page = self.get(f"/stations/{station}/").content.decode()
        return re.search(rf'data-cell="(\d+\.{name}[\d.]*)" data-saved="([^"]*)"', page).groups()

    def edit(self, station, cell, text, base, **asked):
        body = json.dumps({"edits": [{"cell": cell, "text": str(text), "base": str(base)}], **asked}).encode()
        return self.get(f"/stations/{station}/cells/", body, Accept="application/json").json()["cells"][cell]

    def upload(self, content):
        mark = uuid.uuid4().hex
        heading = 'Content-Disposition: form-data; name="file"; filename="many.csv"'
        body = f"--{mark}\r\n{heading}\r\n\r\n{content}\r\n--{mark}--\r\n"
        return self.get("/stations/import/", body.encode(), **{"Content-Type": f"multipart/form-data; boundary={mark}"})

    def is_over(self, job):
        return self.get(job.path, Accept="application/json").json()["over"]

    def outcome(self, answer, seconds=90):
        """The page that a job leads to, once it is over."""
        if answer.path.startswith("/jobs/"):
            wait_until(lambda: self.is_over(answer), seconds)
            return self.get(answer.path)
        return answer

    def accept(self, preview):
        return self.fill(preview.path, **{"import": ""})

    def submit(self, station):
        """Returns the path of the review."""
        base = f"/stations/{station}"
        page = self.get(f"{base}/protection/").content.decode()
        if suggested := re.findall(r'name="measures"\s+value="(\w+)"(?:\s+checked)?\s+data-suggested', page):
            self.fill(f"{base}/protection/", measures=suggested)
        path = self.fill(f"{base}/exhibit/", f"{base}/exhibit/submit/", certify="on").path
        assert path.startswith("/review/")
        return path
