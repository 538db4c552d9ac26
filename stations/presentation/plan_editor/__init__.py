"""What the plan on the Site tab shows: the things on it, the map behind them, and the verdicts beside it."""
