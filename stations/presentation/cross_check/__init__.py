"""The diffraction cross-check as words, figures and the command's output."""
