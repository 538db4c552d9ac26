"""Pushes example sites to RadHaz, says what each still needs, and pulls the exhibits that are approved.

    RADHAZ_URL=http://127.0.0.1:8000 RADHAZ_TOKEN=radhaz_... python push_sites.py [--certify]

With --certify, it confirms the measures and submits each exhibit that is ready, both in your name.
Run it as often as you like: it changes only what differs. It needs nothing but Python.
"""

import hashlib
import json
import os
import sys
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin
from urllib.request import Request, urlopen

# Example data. Yours would come from the system that keeps your sites.
APPLICANT = "Example Pipeline"
DISH = {"antenna": "A1", "diameter_m": 1.2, "frequency_mhz": "14.25 GHz", "gain_dbi": 43.2}
SITES = {
    "Example Pump Station 1": [{**DISH, "power_w": 3}],
    "Example Pump Station 2": [{**DISH, "power_w": 2}],
}
MEASURES = ["signs", "fence", "training", "power_off"]


def send(method, address, body=None):
    request = Request(
        urljoin(os.environ["RADHAZ_URL"].rstrip("/") + "/api/v1/", address),
        data=None if body is None else json.dumps(body).encode(),
        headers={"Authorization": f"Bearer {os.environ['RADHAZ_TOKEN']}", "Content-Type": "application/json"},
        method=method,
    )
    try:
        with urlopen(request, timeout=300) as response:
            return response.read()
    except HTTPError as error:
        is_ours = error.headers.get_content_type() == "application/json"
        sys.exit(f"{method} {address}: {error.code}. {json.load(error)['error'] if is_ours else error.reason}")


def call(method, address, body=None):
    return json.loads(send(method, address, body))


def every_item(address):
    while address:
        page = call("GET", address)
        yield from page["items"]
        address = page["next"]


def change(method, station, path, values):
    """A write names the version that it was based on, and answers with the station as it is now."""
    return call(method, f"stations/{station['id']}/{path}", {"version": station["version"], **values})


def push(name, antennas):
    names = {"station": name, "applicant": APPLICANT}
    found = call("GET", f"stations/?{urlencode(names)}")["items"]
    if not found:
        return call("POST", "stations/", {**names, "antennas": antennas, "measures": {"keys": MEASURES}})
    station = call("GET", f"stations/{found[0]['id']}/")
    ids = {each["antenna"]: each["id"] for each in station["antennas"]}
    for antenna in antennas:
        if antenna["antenna"] in ids:
            station = change("PATCH", station, f"antennas/{ids[antenna['antenna']]}/", antenna)
        else:
            station = change("POST", station, "antennas/", antenna)
    return station


def submit(station, *, certify):
    """Returns what became of it, in words."""
    if station["review_status"] not in ("draft", "changed"):
        return station["review_status"].replace("_", " ")
    if certify and station["awaits_confirmation"]:
        for antenna in station["antennas"]:
            confirmed = {**antenna["measures"], "antenna_ids": [antenna["id"]], "confirm": True}
            station = change("PUT", station, "measures/", confirmed)
    exhibit = call("GET", f"stations/{station['id']}/exhibit/")
    if exhibit["blockers"] or not certify:
        return " ".join(exhibit["blockers"]) or "ready to submit"
    revision = change("POST", station, "revisions/", {"digest": exhibit["digest"], "certify": True})
    return f"submitted; a reviewer approves it at {revision['page']}"


def pull(station):
    for revision in every_item(f"revisions/?state=approved&station_id={station['id']}"):
        for file in revision["files"]:
            content = send("GET", file["url"])
            if hashlib.sha256(content).hexdigest() != file["sha256"]:
                sys.exit(f"{file['name']} was damaged on the way.")
            Path(file["name"]).write_bytes(content)
            print(f"  saved {file['name']}")


if __name__ == "__main__":
    for name, antennas in SITES.items():
        station = push(name, antennas)
        print(f"{name}: {submit(station, certify='--certify' in sys.argv)}")
        pull(station)
