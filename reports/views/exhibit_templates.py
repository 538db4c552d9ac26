"""The firm's templates, and setting a station up from one."""

import secrets
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants
from radhaz_site.core.authorship import RecentEvents, RecordHistory
from radhaz_site.core.refusals import RefusedError
from radhaz_site.core.storable import read_id
from reports.exhibit.options import TextExhibit
from reports.exhibit.snapshot import parts_of
from reports.forms.contents import ContentsForm
from reports.forms.exhibit_templates import TemplateForm
from reports.models import ExhibitTemplate
from reports.service import exhibit_templates as service
from reports.service.copies import confirm_site_facts, site_questions
from reports.service.drafts import MAX_TEXTS
from reports.service.reuse import apply_template
from stations.exposure.display import listed
from stations.exposure.measures import MEASURES
from stations.service.editor import editing
from stations.study.serialization import digest_of
from stations.views.editing import try_save
from stations.views.results import station_or_404

_NEW_TEXT = "new"


def offered_templates() -> dict[str, ExhibitTemplate]:
    """By a key that changes with the template, so that no one applies a version that they did not see."""
    return {
        f"{each.pk}-{digest_of([each.contents, each.measures])[:16]}": each for each in ExhibitTemplate.objects.all()
    }


def chosen_template(request: SignedInRequest, back_url: str) -> ExhibitTemplate:
    if not (template := offered_templates().get(request.POST.get("template", ""))):
        raise RefusedError("Nothing was done: that template was changed or removed meanwhile.", back_url)
    return template


def template_rows() -> list[dict[str, Any]]:
    return [
        {
            "key": key,
            "template": template,
            "layout": "Short form" if template.setup.options.layout == "short" else "Full study",
            "parts": parts_of(template.setup),
            "measures": listed([MEASURES[each].label.lower() for each in template.usual_measures.keys]),
            "applicants": listed(service.applicants_of(template)),
        }
        for key, template in offered_templates().items()
    ]


@consultants
def template_list(request: SignedInRequest) -> HttpResponse:
    return render(request, "reports/reuse/templates.html", {"templates": template_rows()})


def _template_page(request: SignedInRequest, template: ExhibitTemplate, next_url: str) -> HttpResponse:
    form = TemplateForm(request.POST or None, template)

    def save() -> None:
        notes = service.save_template(
            template,
            request.user,
            name=form.value("name"),
            setup=form.contents(),
            measures=form.measures(),
            applicants=form.applicant_names(),
        )
        messages.success(request, " ".join([f"The template “{template}” is saved.", *notes]))

    if try_save(form, save):
        return redirect(next_url)
    texts = template.setup.texts
    context = {"template": template, "form": form, "texts": texts, "has_room": len(texts) < MAX_TEXTS}
    return render(request, "reports/reuse/template.html", {**context, "cancel_url": next_url})


@consultants
def new_template(request: SignedInRequest) -> HttpResponse:
    """With a station in the query, it starts from that station's exhibit."""
    if (pk := read_id(request.GET.get("station", ""))) is None:
        return _template_page(request, ExhibitTemplate(), reverse("reports:templates"))
    station = station_or_404(pk)
    return _template_page(request, service.template_from(station), reverse("reports:exhibit", args=[station.pk]))


@consultants
def edit_template(request: SignedInRequest, pk: int) -> HttpResponse:
    if "remove" in request.POST:
        service.remove_template(pk, request.user)
        messages.success(request, "The template is removed. Stations that used it keep their setup.")
        return redirect("reports:templates")
    with service.changing(pk) as template:
        return _template_page(request, template, reverse("reports:templates"))


@consultants
def edit_template_text(request: SignedInRequest, pk: int, key: str) -> HttpResponse:
    with service.changing(pk) as template:
        texts, is_new = dict(template.setup.texts), key == _NEW_TEXT
        if not is_new and key not in texts:
            raise Http404
        form = ContentsForm(request.POST or None, texts.get(key, TextExhibit()), new=is_new)
        form.history = RecordHistory(RecentEvents(), ["Saved the template {}"], template.name, "Name")
        if is_new and len(texts) >= MAX_TEXTS and form.is_valid():
            form.add_error(None, f"A template holds at most {MAX_TEXTS} free-text exhibits.")
        if "remove" in request.POST:
            texts.pop(key, None)
        elif form.is_valid():
            texts[f"text-{secrets.token_hex(4)}" if is_new else key] = form.record()
        else:
            context = {"template": template, "form": form, "is_new": is_new, "cancel_url": template.get_absolute_url()}
            return render(request, "reports/reuse/template_text.html", context)
        service.save_template(
            template,
            request.user,
            name=template.name,
            setup=replace(template.setup, texts=texts),
            measures=template.usual_measures,
            applicants=service.applicants_of(template),
        )
    return redirect(template)


@consultants
@require_POST
def apply_to_station(request: SignedInRequest, pk: int) -> HttpResponse:
    back_url = reverse("reports:exhibit", args=[pk])
    template = chosen_template(request, back_url)
    with editing(pk, request.user) as editor:
        changes = apply_template(editor, template)
    done = "is applied. The History tab has what it replaced" if changes else "changes nothing here"
    messages.success(request, f"The template “{template}” {done}.")
    return redirect(back_url)


@consultants
@require_POST
def confirm_copied_facts(request: SignedInRequest, pk: int) -> HttpResponse:
    back_url = reverse("reports:exhibit", args=[pk])
    with editing(pk, request.user) as editor:
        if request.POST.get("seen") != digest_of(site_questions(editor.station)):
            raise RefusedError("These facts changed after you opened the page. Check them again.", back_url)
        confirm_site_facts(editor)
    return redirect(back_url)
