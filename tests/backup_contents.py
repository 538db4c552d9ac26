"""A script that prints what an installation holds, as JSON."""

CONTENTS = """
import hashlib, json
from django.contrib.auth import get_user_model
from radhaz_site.core.models import Event
from reports.exhibit.document import html_by_part
from reports.drafts import working_snapshot
from reports.models import Comment, Firm, IssuedFile, Revision
from stations.models import CatalogueModel, Station
for snapshot in (*(r.frozen() for r in Revision.objects.all()), *map(working_snapshot, Station.objects.all())):
    assert html_by_part(snapshot, None)
print(json.dumps({
    "pdfs": {f.name: hashlib.sha256(f.content).hexdigest() for f in IssuedFile.objects.all()},
    "stations": {s.name: [s.review_status, s.standing, *(e.name for e in s.study().antennas + s.point_studies)]
                 for s in Station.objects.all()},
    "revisions": [r.state for r in Revision.objects.order_by("id")],
    "accounts": sorted(get_user_model().objects.values_list("username", flat=True)),
    "models": [m.entered.diameter_m for m in CatalogueModel.objects.all()],
    "firm": [Firm.current().name, len(Firm.current().logo_png)],
    "records": [Comment.objects.count(), Event.objects.exclude(actor_name="RadHaz").count()],
}))
"""
