"""What every part shares: the page frame, the history, paging, mail and downloads."""
