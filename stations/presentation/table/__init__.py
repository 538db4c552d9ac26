"""The summary table: antennas side by side, inputs above, figures and regions below."""
