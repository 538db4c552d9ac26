from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest
from radhaz_site.core.downloads import download

from . import in_server
from .access import job_users
from .models import Job, JobFile, JobState


def _stage(job: Job) -> str:
    if job.state == JobState.QUEUED:
        return "Waiting for its turn" if job.runs_in_server else "Waiting for a worker"
    return (job.message if job.is_done else "") or job.stage or "Starting"


@job_users
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    in_server.resume()
    job = get_object_or_404(Job.objects.defer("result", "arguments"), pk=pk)
    if not job.is_open_to(request.user):
        raise Http404
    if request.headers.get("Accept") == "application/json":
        return JsonResponse(
            {"over": job.is_finished, "done": job.is_done, "percent": job.percent, "stage": _stage(job)}
        )
    if job.is_done and job.next_url:
        if job.message:
            messages.success(request, job.message)
        return redirect(job.next_url)
    file = job.files.filter(is_output=True).only("name").first()
    return render(request, "jobs/job.html", {"job": job, "output": file, "is_own": job.user_id == request.user.pk})


@job_users
def output(request: SignedInRequest, pk: int) -> HttpResponse:
    file = get_object_or_404(JobFile, job=pk, job__user=request.user, is_output=True)
    return download(bytes(file.content), file.name)


def to_download(job: Job) -> HttpResponse:
    """The job's file if it is ready, and otherwise its progress."""
    return redirect(reverse("jobs:output", args=[job.pk]) if job.files.filter(is_output=True).exists() else job)
