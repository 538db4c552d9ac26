"""Pushes example sites to RadHaz, says what each still needs, and pulls the exhibits that are approved.

    RADHAZ_URL=http://127.0.0.1:8000 RADHAZ_TOKEN=radhaz_... python push_sites.py [--certify]

With --certify, it confirms the measures and submits each exhibit that is ready, both in your name.
The data here is the master copy: it replaces edits to these values, and removes other antennas, saying so each time.
Run it as often as you like, as it changes only what differs. It needs nothing but Python.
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
MEASURES = {"keys": ["signs", "fence", "training", "power_off"]}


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


def update(station, antennas):
    ids = {each["antenna"]: each["id"] for each in station["antennas"]}
    for antenna in antennas:
        if antenna_id := ids.pop(antenna["antenna"], None):
            station = change("PATCH", station, f"antennas/{antenna_id}/", antenna)
        else:
            station = change("POST", station, "antennas/", antenna)
    for antenna_id in ids.values():
        station = call("DELETE", f"stations/{station['id']}/antennas/{antenna_id}/?version={station['version']}")
    return change("PUT", station, "measures/", {**MEASURES, "confirm": False})


def push(name, antennas):
    names = {"station": name, "applicant": APPLICANT}
    found = call("GET", f"stations/?{urlencode(names)}")["items"]
    if not found:
        return call("POST", "stations/", {**names, "antennas": antennas, "measures": MEASURES})
    history = f"stations/{found[0]['id']}/history/"
    last_id = max(event["id"] for event in every_item(history))
    station = update(call("GET", f"stations/{found[0]['id']}/"), antennas)
    for event in every_item(f"{history}?after={last_id}"):
        changes = (f"{each['what']} from “{each['before']}” to “{each['after']}”" for each in event["changes"])
        print(f"  {event['summary']}: {'; '.join(changes)}")
    return station


def waits_for_a_change(station):
    """Whether a reviewer sent it back, and no one has edited it since."""
    if station["review_status"] != "changes_requested":
        return False
    *_, last = every_item(f"revisions/?station_id={station['id']}")
    return station["updated_at"] <= last["submitted_at"]


def submit(station, *, certify):
    if station["review_status"] in ("in_review", "approved") or waits_for_a_change(station):
        print(f"  Its exhibit's status is “{station['review_status']}”.")
        return
    if certify:
        station = change("PUT", station, "measures/", {**MEASURES, "confirm": True})
    exhibit = call("GET", f"stations/{station['id']}/exhibit/")
    for sentence in (*exhibit["blockers"], *station["remarks"], *exhibit["remarks"]):
        print(f"  {sentence}")
    if certify and exhibit["can_be_submitted"]:
        revision = change("POST", station, "revisions/", {"digest": exhibit["digest"], "certify": True})
        print(f"  Submitted. A reviewer approves it at {revision['page']}")


def pull(station):
    for revision in every_item(f"revisions/?state=approved&station_id={station['id']}"):
        if revision["is_outdated"]:
            print(f"  Approved revision {revision['number']} is outdated, so it was not saved.")
            continue
        for file in revision["files"]:
            content = send("GET", file["url"])
            if hashlib.sha256(content).hexdigest() != file["sha256"]:
                sys.exit(f"{file['name']} was damaged on the way.")
            Path(file["name"]).write_bytes(content)
            print(f"  Saved {file['name']}")


if __name__ == "__main__":
    for name, antennas in SITES.items():
        print(name)
        station = push(name, antennas)
        submit(station, certify="--certify" in sys.argv)
        pull(station)
