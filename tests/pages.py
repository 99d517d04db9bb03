"""The parts of the docs that are made from the code. `python tests/pages.py` rewrites them."""

import inspect
import re
from functools import cached_property
from typing import Literal, get_args, get_origin

from helpers import PLATES, ROOT, gallery_plates

import graphostatics as gs
from graphostatics.cli import parser
from graphostatics.files.hints import choices_of, dimension_of, keys_of, split_annotated, union_members
from graphostatics.files.schema import summary
from graphostatics.files.table_file import Source
from graphostatics.results.common import Conclusion, Heading
from graphostatics.results.keys import keys_of_results
from graphostatics.results.schema import unit_in_words
from graphostatics.structures import quantities
from graphostatics.structures.structure import Part, key_descriptions
from graphostatics.studies import KINDS, study_class

REFERENCE = {
    "Structures": "load build Model",
    "Constructions": "ThrustLine InfluenceLine ElasticWeights LimitLines Mechanism Hinge CremonaDiagram",
    "Plates": "Plate Figure Drawing compose compare",
    "Forces": "Force ForcePolygon Funicular Resultant Line draw",
    "Many files": "solve_files draw_files Outcome",
    "Errors": "GraphostaticsError InputError GeometryError OutputError GraphostaticsWarning",
}
MARK = "<!-- keys -->\n"
WORDS = {quantities.INHERITED: "as its key", quantities.LOAD: "force, or force per length", quantities.NUMBER: "number"}


def parts_in(hint):
    for option in union_members(hint):
        bare = split_annotated(option)[0]
        if inspect.isclass(bare) and not get_origin(bare) and issubclass(bare, Part):
            yield bare
        elif get_origin(bare) is not Literal:
            yield from (part for inner in get_args(bare) for part in parts_in(inner))


def value_of(key):
    dimension = dimension_of(key.hint)
    bare = [split_annotated(each)[0] for each in union_members(key.hint)]
    words = [f"`{choice}`" for choice in choices_of(key.hint)]
    words += [WORDS.get(dimension) or dimension.name.partition(" ")[2]] if dimension else []
    words += [word for kind, word in ((int, "whole number"), (bool, "true or false"), (str, "text")) if kind in bare]
    words += ["table"] * any(parts_in(key.hint))
    listed = [get_origin(each) in (list, tuple) for each in bare]
    text = ", ".join(words or ["names"]) + (" (list)" if all(listed) else " (or list)" if any(listed) else "")
    plain = isinstance(key.default, str | int | float) and key.default != ""
    return text + (
        f"; {str(key.default).lower() if isinstance(key.default, bool) else key.default} when absent" if plain else ""
    )


def keys():
    kinds = {kind: study_class(kind).structure_class for kind in KINDS}
    top = {}
    places = {}
    for kind, description in kinds.items():
        for name, key in keys_of(description).items():
            top.setdefault(name, (key_descriptions(description)[name], []))[1].append(kind)
            visit(name, key, places)
    places[Source] = ["points", "loads"]
    lines = ["| Key or table | In a file with | Meaning |", "|---|---|---|"]
    for name, (meaning, owners) in top.items():
        lines.append(f"| `{name}` | {'any' if len(owners) == len(kinds) else ', '.join(owners)} | {meaning} |")
    for part, names in places.items():
        title = ", ".join(f"`{name}`" for name in names) + {
            "FreeForce": " of `[forces]`",
            "Source": " from a file",
        }.get(part.__name__, "")
        lines += ["", f"### {title}", "", summary(part), "", "| Key | Value | Meaning |", "|---|---|---|"]
        for name, key in keys_of(part).items():
            shown = f"**`{name}`**" if key.required else f"`{name}`"
            lines.append(f"| {shown} | {value_of(key)} | {key_descriptions(part)[name]} |")
    return "\n".join(lines) + "\n"


def visit(path, key, places):
    for part in parts_in(key.hint):
        if path not in places.setdefault(part, []):
            places[part].append(path)
            for name, inner in keys_of(part).items():
                visit(f"{path}.{name}", inner, places)


def gallery():
    lines = [
        "# Gallery",
        "",
        "The plates of the files in `plates/`. They are the goldens of the tests, so they are current.",
    ]
    for path in sorted(PLATES.glob("*.toml")):
        model = gs.load(path)
        lines += ["", f"## {model.title}", "", f"[`plates/{path.name}`](../plates/{path.name})", ""]
        for name in gallery_plates(path):
            image = f"../golden_svgs/{path.stem}-{name}.svg"
            lines.append(f'<a href="{image}"><img src="{image}" alt="{name}" title="{name}" height="190"></a>')
    return "\n".join(lines) + "\n"


def signature(function):
    """Names, kinds and defaults; of `**options`, its keys."""
    found = inspect.signature(function)
    bare = found.replace(
        parameters=[each.replace(annotation=each.empty) for each in found.parameters.values()],
        return_annotation=found.empty,
    )
    more = [
        key
        for each in found.parameters.values()
        if each.kind is each.VAR_KEYWORD
        for key in get_args(each.annotation)[0].__annotations__
    ]
    return re.sub(r"\bself(, )?", "", str(bare)) + f" with {', '.join(more)}" * bool(more)


def api():
    lines = []
    for name in gs.__all__:
        value = getattr(gs, name)
        if not inspect.isclass(value):
            lines.append(name + (signature(value) if callable(value) else ""))
            continue
        made = name in ("Force", "ForcePolygon", "Line", "Resultant")  # users get the others from functions
        bases = [
            each.__name__ for each in value.__mro__[1:] if each.__name__ in (*gs.__all__, "ValueError", "UserWarning")
        ]
        lines.append(name + (signature(value) if made else "") + f": {', '.join(bases)}" * bool(bases))
        fields = dict.fromkeys(getattr(value, "__dataclass_fields__", ()), property())
        for member, each in sorted({**vars(value), **fields}.items()):
            if not member.startswith("_"):
                called = not isinstance(each, property | cached_property) and callable(getattr(value, member))
                lines.append(f"{name}.{member}" + (signature(getattr(value, member)) if called else ""))
    for name, command in parser()._subparsers._group_actions[0].choices.items():
        flags = [flag for action in command._actions[1:] for flag in action.option_strings or [action.metavar]]
        lines.append(" ".join(["graphostatics", name, *flags]))
    return "\n".join(lines) + "\n"


def result_rows(keys):
    """A record that has been listed is named, and not listed again."""
    lines = ["| Key | Value | Positive | Meaning |", "|---|---|---|---|"]
    listed = []
    repeated = []
    for path, key in keys:
        if path.startswith(tuple(repeated)):
            continue
        meaning = key.meaning
        inner = (key.entry or key).keys
        twin = next((other for other, each in listed if each == inner), None)
        if inner and twin:
            meaning += f" {'Each entry' if key.entry else 'It'} has the keys of `{twin}`."
            repeated += [path + ".", path + "["]
        elif inner:
            listed.append((path + ("" if not key.entry else "[]" if key.json_type == "array" else ".NAME"), inner))
        name = f"**`{path}`**" if key.required else f"`{path}`"
        lines.append(f"| {name} | {result_value(key)} | {key.value.positive} | {meaning} |")
    return lines


def result_value(key):
    words = {"integer": "whole number", "boolean": "true or false", "string": "text", "object": "table"}
    value = key.value
    text = ", ".join(f"`{choice}`" for choice in value.choices) or words.get(value.json_type)
    text = text or unit_in_words(value.dimension).replace("1", "number")
    return text + " (list)" * (key.json_type == "array") + " or null" * key.nullable


def results_page():
    common = (*Heading.__struct_fields__, *Conclusion.__struct_fields__)
    lines = []
    for kind in KINDS:
        keys = list(keys_of_results(study_class(kind).results_class).walk())
        shared = [(path, key) for path, key in keys if re.split(r"[.\[]", path)[0] in common]
        lines = lines or ["## Every structure", "", *result_rows(shared)]
        lines += ["", f"## `[{kind}]`", "", *result_rows([each for each in keys if each not in shared])]
    return written_part("results.md") + "\n".join(lines) + "\n"


def written_part(page):
    return (ROOT / "docs" / page).read_text("utf-8").partition(MARK)[0] + MARK + "\n"


def reference():
    lines = [
        "# API reference",
        "",
        "All that `graphostatics` exports. The site fills this page from the docstrings, which `help` shows too. The",
        "examples take `import graphostatics as gs` for granted, and a clone as the current folder.",
    ]
    for title, names in REFERENCE.items():
        lines += ["", f"## {title}"]
        for name in names.split():
            lines += ["", f"::: graphostatics.{name}"]
    listed = " ".join(REFERENCE.values()).split()
    assert sorted([*listed, "__version__"]) == sorted(gs.__all__), "give each exported name its place in REFERENCE"
    return "\n".join(lines) + "\n"


def file_page():
    return written_part("file.md") + keys()


def readme():
    """With what `check` prints of the starter."""
    findings = gs.load(ROOT / "graphostatics" / "starters" / "arch.toml").findings()
    before, _, rest = (ROOT / "README.md").read_text("utf-8").partition("```text\nVerdict:")
    _, fence, after = rest.partition("\n```")
    return f"{before}```text\n{findings}{fence}{after}"


MADE = {
    "docs/file.md": file_page,
    "docs/results.md": results_page,
    "docs/reference.md": reference,
    "docs/gallery.md": gallery,
    "tests/api.txt": api,
}

if __name__ == "__main__":
    (ROOT / "README.md").write_text(readme(), "utf-8")
    for place, make in MADE.items():
        (ROOT / place).write_text(make(), "utf-8")
    gs.load(PLATES / "chauderon.toml").plate("elastic-weights").save(
        ROOT / "docs" / "chauderon-elastic-weights.png", dpi=120
    )
