from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest
from radhaz_site.core.downloads import download

from .access import job_users
from .models import Job, JobFile, JobState
from .running import requeue_silent_jobs


@job_users
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    requeue_silent_jobs()
    job = get_object_or_404(Job.objects.defer("result", "arguments"), pk=pk, user=request.user)
    if request.headers.get("Accept") == "application/json":
        stage = "Waiting for a worker" if job.state == JobState.QUEUED else job.stage or "Starting"
        return JsonResponse({"over": job.is_finished, "percent": job.percent, "stage": stage})
    if job.state == JobState.DONE and job.next_url:
        if job.message:
            messages.success(request, job.message)
        return redirect(job.next_url)
    return render(
        request, "jobs/job.html", {"job": job, "output": job.files.filter(is_output=True).only("name").first()}
    )


@job_users
def output(request: SignedInRequest, pk: int) -> HttpResponse:
    file = get_object_or_404(JobFile, job=pk, job__user=request.user, is_output=True)
    return download(bytes(file.content), file.name)


def to_download(job: Job) -> HttpResponse:
    """The job's file if it is ready, and otherwise its progress."""
    return redirect(reverse("jobs:output", args=[job.pk]) if job.files.filter(is_output=True).exists() else job)
