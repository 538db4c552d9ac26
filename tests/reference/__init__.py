import tomllib
from pathlib import Path

FILED = tomllib.loads((Path(__file__).parent / "filed.toml").read_text(encoding="utf-8"))
INVENTED = tomllib.loads((Path(__file__).parent / "invented.toml").read_text(encoding="utf-8"))
CASES = FILED | INVENTED
