"""From a snapshot to sentences, figures, HTML and PDF. Nothing here reads the database."""
