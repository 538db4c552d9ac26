"""Working on many stations as the table's pages do."""

import html
import re

from radhaz_site.core.id_lists import write_ids
from stations.models import Antenna
from tests.antennas import VSAT, antenna
from tests.helpers import form_values, make_station


def like_sites(user, count=3, **details):
    return [make_station(user, antenna(VSAT), name=f"Site {number}", **details) for number in range(1, count + 1)]


def action_url(action, stations):
    ids = Antenna.objects.filter(station__in=stations).values_list("pk", flat=True)
    return f"/antennas/{action}/?antennas={write_ids(ids)}"


def seen_in(markup):
    return [html.unescape(each) for each in re.findall(r'name="seen"\s+value="([^"]+)"', markup)]


def send(user, url, page, **changes):
    """What a browser would send from the page, with every station that it shows."""
    values = {**form_values(page), "seen": seen_in(page.content.decode()), **changes}
    return user.client.post(url, values, follow=True)


def act(user, action, stations, **changes):
    url = action_url(action, stations)
    return send(user, url, user.client.get(url), **changes)


def button_value(page, name):
    return re.search(rf'name="{name}"\s+value="([^"]+)"', page.content.decode())[1]
