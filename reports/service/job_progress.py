"""A render's progress, on its job's page."""

from radhaz_site.jobs.running import Run

from .renderer_process import Progress, Watcher


def shown_in(run: Run) -> Watcher:
    def show(progress: Progress) -> None:
        done, count = progress.pieces_done, progress.piece_count
        if not done:
            detail = "Preparing the exhibit"
        elif done < count:
            detail = f"Laying out the pages, step {done + 1} of {count}"
        else:
            detail = "Finishing the PDF"
        # Finishing counts as a step, so that the bar is not full while work is left.
        run.progress_within(detail, done / (count + 1))

    return show
