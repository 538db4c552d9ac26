"""The only code that writes exhibits: drafts, submission, review and the firm's settings."""
