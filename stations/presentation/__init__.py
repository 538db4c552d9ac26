"""Results as words, formulas, drawings and JSON, for pages, exhibits and commands alike."""
