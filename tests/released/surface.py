"""Describes what a checkout offers to scripts. Run at a release, it prints that release's `surface.json`."""

import ast
import dataclasses
import inspect
import json
import pkgutil
from importlib import import_module
from pathlib import Path

import django
from django.urls import URLResolver, get_resolver

PACKAGES = ("radhaz_site", "stations", "reports")
PUBLIC = (
    "stations.exposure",
    "stations.models",
    "reports.models",
    "radhaz_site.settings",
    "radhaz_site.wsgi",
    "radhaz_site.cli",
)


def arguments_of(function):
    """Such as "beam", "digits=" for one with a default, and "*cautious=" for one that is keyword-only."""
    described = []
    for parameter in inspect.signature(function).parameters.values():
        prefix = "*" if parameter.kind is parameter.KEYWORD_ONLY else ""
        suffix = "" if parameter.default is parameter.empty else "="
        described.append(f"{prefix}{parameter.name}{suffix}")
    return described


def has_arguments(value):
    return inspect.isfunction(value) or (inspect.isclass(value) and dataclasses.is_dataclass(value))


def _defined_names(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign):
            yield from (
                (each.id, node) for target in node.targets for each in ast.walk(target) if isinstance(each, ast.Name)
            )
        elif isinstance(node, ast.AnnAssign) and node.value:
            yield node.target.id, node


def _describe(owner, body, *, in_full):
    """Each name that the body defines, with its arguments if it takes any and the description is in full."""
    described = {}
    for name, node in _defined_names(body):
        if name.startswith("_") or not hasattr(owner, name):
            continue
        value = getattr(owner, name)
        described[name] = " ".join(arguments_of(value)) if in_full and has_arguments(value) else None
        if in_full and isinstance(node, ast.ClassDef):
            members = _describe(value, node.body, in_full=True)
            described |= {f"{name}.{member}": arguments for member, arguments in members.items()}
    return described


def modules():
    described = {}
    for package in map(import_module, PACKAGES):
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            module = import_module(found.name)
            body = ast.parse(Path(module.__file__).read_text(encoding="utf-8")).body
            described[found.name] = _describe(module, body, in_full=found.name.startswith(PUBLIC))
    return described


def routes(resolver=None, prefix=""):
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry, f"{prefix}{entry.pattern}")
        else:
            yield f"{prefix}{entry.pattern}"


if __name__ == "__main__":
    django.setup()
    print(json.dumps({"routes": sorted(routes()), "modules": modules()}, indent=1))
