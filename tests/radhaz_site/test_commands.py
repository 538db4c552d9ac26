import json
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from urllib.request import urlopen

import pytest

from tests.helpers import pdf_pages
from tests.installation import Installation
from tests.reference import CASES
from tests.word_files import WordFile, linear

ROOT = Path(__file__).parents[2]
SHEET = """station,antenna,diameter_m,frequency_mhz,gain_dbi,power_w,min_elevation_deg
Añasco,R1,1.2,14250,43.2,3,
Hub,H1,2.4,14250,49.4,12,10
Añasco,R2,1.8,14250,46.5,3,
"""


@pytest.fixture
def site(tmp_path):
    (tmp_path / "in.csv").write_text(SHEET, encoding="utf-8")
    with Installation(tmp_path, database_url="") as installation:
        yield installation


def test_calculate_gives_every_reference_figure_and_touches_no_database(site):
    columns = sorted({name for case in CASES.values() for name in case["given"]})
    rows = [",".join([name, *(str(case["given"].get(each, "")) for each in columns)]) for name, case in CASES.items()]
    (site.folder / "all.csv").write_text("\n".join([",".join(["antenna", *columns]), *rows]))
    antennas = json.loads(site.run("calculate", "all.csv", "--json").stdout)["antennas"]
    assert [each["antenna"] for each in antennas] == list(CASES)
    for ours, case in zip(antennas, CASES.values(), strict=True):
        for name, right in case["right"].items():
            assert ours["frequencies"][0][name] == pytest.approx(right, rel=1e-5)
    assert not (site.folder / "data").exists()


def test_calculate_keeps_the_files_order_and_prints_a_table(site):
    antennas = json.loads(site.run("calculate", "in.csv", "--json").stdout)["antennas"]
    assert [(each["station"], each["antenna"]) for each in antennas] == [
        ("Añasco", "R1"),
        ("Hub", "H1"),
        ("Añasco", "R2"),
    ]
    assert antennas[1]["clear_distance_m"] == pytest.approx(12.69, abs=0.005)
    assert "clear_distance_m" not in antennas[0]
    assert "Antenna surface 1.061 106% EXCEEDS" in " ".join(site.run("calculate", "in.csv").stdout.split())


def test_bad_input_names_the_row_the_column_and_the_cause(site):
    (site.folder / "bad.csv").write_text(SHEET.replace("49.4", "59.4").replace("1.8", "big"), encoding="utf-8")
    refused = site.run("exhibit", "bad.csv", "-o", "out.pdf", status=2)
    assert "row 3, column E (gain_dbi): A gain of 59.4 dBi needs an efficiency" in refused.stderr
    assert "row 4, column C (diameter_m): “big” is not a length" in refused.stderr
    assert not (site.folder / "out.pdf").exists()
    assert site.run("calculate", "absent.csv", status=2).stderr == "absent.csv: No such file or directory\n"
    assert "overwrite" in site.run("exhibit", "in.csv", "-o", "in.csv", status=2).stderr


def test_exhibit_writes_a_word_copy_by_its_suffix_and_without_weasyprint(site):
    script = "import sys; sys.modules['weasyprint'] = None; from radhaz_site.cli import main; main()"
    command = [sys.executable, "-c", script, "exhibit", "in.csv", "-o", "out.DOCX", "--layout", "short"]
    subprocess.run(command, cwd=site.folder, env=site.environment, check=True)
    file = WordFile((site.folder / "out.DOCX").read_bytes())
    assert "R1 (Añasco)" in file.text
    assert "Editable copy · DRAFT" in linear(file.margins("header")[0])


def test_exhibit_is_one_draft_for_the_whole_sheet(site):
    site.run("exhibit", "in.csv", "-o", "out.pdf")
    pages = pdf_pages((site.folder / "out.pdf").read_bytes())
    assert all("DRAFT" in page for page in pages)
    assert "R1 (Añasco)" in pages[0]
    assert "Compliance is not shown" in pages[0]
    assert not (site.folder / "data").exists()


def test_demo_adds_examples_once_and_no_account(site):
    assert "Added 4 example stations" in site.run("demo").stdout
    assert "already there" in site.run("demo").stdout
    assert site.python("from radhaz_site.accounts.models import User; print(User.objects.count())") == "0"
    assert (site.folder / "data" / "secret_key").stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://x"),
        ("RADHAZ_TIME_ZONE", "Mars"),
        ("RADHAZ_SMTP_PORT", "many"),
        ("RADHAZ_TRUSTED_PROXY", "localhost"),
    ],
)
def test_a_bad_setting_is_named(site, name, value):
    site.environment[name] = value
    assert site.run("serve", status=2).stderr.startswith(f"radhaz: {name} must be")


def test_the_wheel_serves_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-d", tmp_path, "-t"]
    # By way of the source distribution, so that this fails if either lacks the templates.
    subprocess.run([*build, "sdist"], cwd=ROOT, check=True)
    shutil.unpack_archive(next(tmp_path.glob("*.tar.gz")), tmp_path / "source")
    subprocess.run([*build, "wheel"], cwd=next((tmp_path / "source").iterdir()), check=True)
    environment = tmp_path / "venv"
    venv.create(environment)
    python = environment / "bin" / "python"
    # Dependencies are borrowed, to need no network. A folder named in a .pth file does not bring the checkout along.
    packages = Path(sysconfig.get_path("purelib", vars={"base": environment}))
    install = ["install", "--quiet", "--no-deps", "--no-index", next(tmp_path.glob("*.whl"))]
    subprocess.run([sys.executable, "-m", "pip", "--python", python, *install], check=True)
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    with Installation(tmp_path / "site", "", shutil.which("radhaz", path=environment / "bin")) as site:
        assert site.python("import stations; print(stations.__file__)").startswith(str(packages))
        url = site.serve()
        for page in (
            "healthz",
            "sign-in/",
            "static/core/site.css",
            "static/stations/table/main.js",
            "static/bootstrap/bootstrap.min.css",
            "static/fonts/Lato-Bold.ttf",
        ):
            assert urlopen(f"{url}/{page}").status == 200
        assert "Choose another" in site.run("serve", "--port", url.rsplit(":", 1)[1], status=2).stderr
        (site.folder / "in.csv").write_text(SHEET, encoding="utf-8")
        assert "Wrote" in site.run("exhibit", "in.csv", "-o", "out.pdf", "--layout", "short").stdout


def test_audit_exits_by_what_it_finds(site):
    sheet = "antenna,diameter_m,frequency_mhz,gain_dbi,power_w,printed_reflector_surface\nR1,1.2,14250,43.2,3,{}\n"
    for printed, status in (("1.06", 0), ("high", 2), ("10.60", 1)):
        (site.folder / "old.csv").write_text(sheet.format(printed))
        done = site.run("audit", "old.csv", "--json", status=status)
        assert ("row 2, column F (printed_reflector_surface)" in done.stderr) == (status == 2)
    [figure] = json.loads(done.stdout)["antennas"][0]["figures"]
    assert (figure["name"], figure["printed"], figure["agrees"]) == ("reflector_surface", "10.60", False)
    assert figure["computed"] == pytest.approx(1.06103, 1e-5)
    assert "W/m² printed as mW/cm²" in figure["cause"]
    assert not (site.folder / "data").exists()


def test_the_deployment_check_is_clean_behind_https(site):
    site.environment["RADHAZ_BASE_URL"] = "https://radhaz.example.com"
    assert "no issues" in site.run("check", "--deploy", "--fail-level", "WARNING").stdout
    assert "set RADHAZ_TRUSTED_PROXY" in site.run("serve", status=2).stderr
