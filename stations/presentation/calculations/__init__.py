"""Each figure's formula with the numbers put in, for the summary table and the exhibit."""
