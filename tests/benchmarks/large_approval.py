"""The largest station from its Exhibit tab to its approved PDF, with each process's peak memory."""

import io
import time
from pathlib import Path

from pypdf import PdfReader

from tests.benchmarks.measuring import fetcher, peak_memory_mb, report, wait_for_job
from tests.helpers import text_of
from tests.installation import Installation
from tests.visitor import Visitor

BUDGET_MB = 500
# A height that is only assumed would block the submission.
STORE = "from tests.benchmarks.large_station import store; store('undertaken, apart', centerline_height_m=3.0)"


def run(folder):
    with Installation(folder, PYTHONPATH=str(Path(__file__).parents[2])).populate() as site:
        station = int(site.python(STORE))
        consultant, reviewer = Visitor(site.serve(), "consultant"), Visitor(site.url, "reviewer")
        with peak_memory_mb(site) as peak:
            fetcher(consultant, f"/stations/{station}/exhibit/preview/")()
            review = consultant.submit(station)
            fetcher(reviewer, f"{review}preview/")()
            start = time.perf_counter()
            job = reviewer.fill(review, move="approve")
            answered_s = time.perf_counter() - start
            wait_for_job(reviewer, job)
            assert "Approved by" in text_of(reviewer.get(job.path))
            approved_s = time.perf_counter() - start
            pdf = reviewer.get("/library/1/all.pdf").content
        print(
            f"Approval at the limits: {len(PdfReader(io.BytesIO(pdf)).pages):,} pages and {len(pdf) / 1e6:.1f} MB",
            f"in {approved_s:.0f} s; its progress shows after {answered_s:.1f} s",
        )
        for role, peak_mb in peak.items():
            report(f"Peak memory meanwhile: {role} / budget", peak_mb, BUDGET_MB, "MB")
