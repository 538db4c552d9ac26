"""The commands that work on a sheet alone."""

import argparse
import json
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from stations.audit.from_sheet import AUDIT_HEADINGS, audit_sheet
from stations.presentation.cross_check.output import add_diffraction_json, diffraction_text
from stations.presentation.results_json import antenna_json, compliance_json, point_json
from stations.presentation.results_text import antenna_text, point_text
from stations.sheets.corrections import FLAGS
from stations.sheets.grid import FORMATS, MAX_BYTES, Answer, Fault, SheetError, grouped
from stations.sheets.headings import ANTENNA_HEADINGS, Headings
from stations.sheets.layout import ReadOptions, read_table
from stations.sheets.records import SheetReading, computed_antennas, computed_points
from stations.study import Study
from stations.study.geometry import with_points
from stations.study.outcomes import outcomes_of

from .command_output import discard_output, file_error_text, write_whole
from .study_commands import BAD_INPUT, audit_unless_a_sheet

_MAX_FLAGS_SHOWN = 8


class _AddAnswer(argparse.Action):
    """Keeps the answers in their order, as a later one replaces an earlier one."""

    def __call__(self, parser: object, namespace: argparse.Namespace, values: object, flag: str | None = None) -> None:
        namespace.answers = (*namespace.answers, (self.const, values))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="radhaz")
    commands = parser.add_subparsers(required=True)

    def command(
        name: str, action: object, description: str, files: str = f"a {FORMATS} file"
    ) -> argparse.ArgumentParser:
        each = commands.add_parser(name, description=description)
        each.add_argument("file", metavar="FILE", help=f"{files}, or - for standard input")
        each.add_argument("--sheet", default="", help="read only this sheet, and not all that are visible")
        each.add_argument("--encoding", default="", help="a text file's encoding, such as cp1252")
        answers = each.add_argument_group("answers to questions about a sheet, each as often as needed")
        for flag, (form, help_text) in FLAGS.items():
            answers.add_argument(
                f"--{flag}", metavar=form, help=help_text, action=_AddAnswer, dest="answers", const=flag
            )
        each.set_defaults(action=action, answers=())
        return each

    calculate = command("calculate", _calculate, "Evaluate every antenna in a sheet.")
    calculate.add_argument("--json", action="store_true", help="print unrounded JSON")
    calculate.add_argument("--diffraction", action="store_true", help="add the diffraction cross-check")
    exhibit = command("exhibit", _exhibit, "Write one draft exhibit for the antennas in a sheet.")
    exhibit.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="OUT.pdf",
        help="a PDF, or an editable copy for Word if the name ends in .docx",
    )
    exhibit.add_argument("--layout", choices=("full", "short"), default="full")
    exhibit.add_argument("--diffraction", action="store_true", help="add the diffraction cross-check as an appendix")
    audit = command(
        "audit",
        _audit,
        "Check a filed study's printed figures against its inputs. Exits 1 if any differs.",
        "a study (PDF, scan, DOCX or text), a folder or ZIP of studies, a sheet",
    )
    audit.add_argument("--json", action="store_true", help="print unrounded JSON")
    return parser


def run(words: Sequence[str]) -> int:
    arguments = _parser().parse_args(words)
    try:
        return int(arguments.action(arguments))
    except SheetError as error:
        for fault in grouped(error.problems):
            print(f"{arguments.file}: {fault}", *map(_choice_text, _choices_of(fault)), sep="\n", file=sys.stderr)
    except BrokenPipeError:
        # The reader has all it wants.
        discard_output()
        return 0
    except OSError as error:
        print(file_error_text(error, arguments.file), file=sys.stderr)
    return BAD_INPUT


def _choices_of(fault: Fault) -> Sequence[Sequence[Answer]]:
    """Any cell can be retyped, as it can on the page."""
    return fault.choices or ([[Answer("", "cell", f"{fault.address}=TEXT")]] if fault.address else [])


def _choice_text(answers: Sequence[Answer]) -> str:
    flags = [f"--{each.flag} {shlex.quote(each.argument)}" for each in answers[:_MAX_FLAGS_SHOWN]]
    rest = ", and likewise for the other rows" if len(answers) > len(flags) else ""
    return f"    {answers[0].text or 'To give it here'}: {' '.join(flags)}{rest}"


def _read(arguments: argparse.Namespace, headings: Headings = ANTENNA_HEADINGS) -> SheetReading:
    with sys.stdin.buffer if arguments.file == "-" else Path(arguments.file).open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    table = read_table(data, ReadOptions(arguments.sheet, arguments.encoding, answers=arguments.answers), headings)
    reading = SheetReading(table, is_checked=headings is not AUDIT_HEADINGS)
    for note in reading.table.notes:
        print(f"note: {note}", file=sys.stderr)
    return reading


def _calculate(arguments: argparse.Namespace) -> int:
    reading = _read(arguments)
    antennas = [(details, each) for details, each, _ in computed_antennas(reading)]
    points_by_station = {
        station: with_points(Study(station, tuple(each for own, each in antennas if own == station)), inputs).points
        for station, inputs in computed_points(reading).items()
    }
    assessed = list(zip(antennas, outcomes_of(antennas, points_by_station), strict=True))
    points = [(details.station, each) for details, own in points_by_station.items() for each in own]
    if arguments.json:
        results = [
            {**antenna_json(details.station, each.inputs, each.result), "compliance": compliance_json(outcome)}
            for (details, each), outcome in assessed
        ]
        if arguments.diffraction:
            for values, (_, each) in zip(results, antennas, strict=True):
                add_diffraction_json(values, each.result)
        of_points = {"points": [point_json(*each) for each in points]} if points else {}
        print(json.dumps({"antennas": results, **of_points}, indent=2, allow_nan=False))
    else:
        texts = [antenna_text(details.station, each, outcome) for (details, each), outcome in assessed]
        if arguments.diffraction:
            texts = [
                f"{text}\n{diffraction_text(each.result)}" for text, (_, each) in zip(texts, antennas, strict=True)
            ]
        print("\n\n".join(texts))
        if points:
            print("", *(point_text(*each) for each in points), sep="\n")
    return 0


def _audit(arguments: argparse.Namespace) -> int:
    if (status := audit_unless_a_sheet(arguments)) is not None:
        return status
    antennas = audit_sheet(_read(arguments, AUDIT_HEADINGS))
    if arguments.json:
        print(json.dumps({"antennas": [each.as_json() for each in antennas]}, indent=2, allow_nan=False))
    else:
        print("\n\n".join(each.as_text() for each in antennas))
    return int(not all(figure.agrees for each in antennas for audit in each.audits for figure in audit.figures))


def _exhibit(arguments: argparse.Namespace) -> int:
    from reports.exhibit.document import exhibits_of, html_by_part
    from reports.exhibit.from_sheet import sheet_snapshot
    from reports.exhibit.pdf import WHOLE_SET, RenderError, UnprintableError, render_pdfs

    if arguments.output.exists() and Path(arguments.file).exists() and arguments.output.samefile(arguments.file):
        raise SheetError("The output would overwrite this file. Name another.")
    reading = _read(arguments)
    antennas = [(details, each) for details, each, _ in computed_antennas(reading)]
    points = [each for own in computed_points(reading).values() for each in own]
    snapshot = sheet_snapshot(antennas, arguments.layout, points, diffraction=arguments.diffraction)
    for warning in snapshot.study.warnings():
        print(f"warning: {warning.text}", file=sys.stderr)
    if arguments.output.name.lower().endswith(".docx"):
        from reports.exhibit.word.writer import docx_of

        write_whole(arguments.output, docx_of(exhibits_of(snapshot, None, editable=True)))
        print(f"Wrote {arguments.output}, an editable copy marked DRAFT.")
        return 0
    try:
        write_whole(arguments.output, render_pdfs(html_by_part(snapshot, None))[WHOLE_SET])
    except RenderError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT if isinstance(error, UnprintableError) else 1
    print(f"Wrote {arguments.output}, marked DRAFT.")
    return 0
