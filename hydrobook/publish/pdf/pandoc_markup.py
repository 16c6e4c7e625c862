"""Turn Markdown and HTML into Typst's markup with pandoc, by the rules in ``to_typst.lua``."""

import base64
import json
import re
import subprocess
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes

from hydrobook.publish.pdf.typst_markup import Sheet
from hydrobook.runner.failures import UserError

LIVE_ONLY = frozenset({"needs-kernel", "needs-controls"})
_SCRIPT = Path(__file__).with_name("to_typst.lua")
_CODE_OR_MATHS = re.compile(r"(`+).*?\1|\\\$|\$\$.*?\$\$|\$(?P<inline>[^$\n]+)\$", re.DOTALL)


@dataclass(frozen=True)
class Source:
    """Text in "markdown" or "html". `place` says where it stands, for a message."""

    format: str
    text: str
    place: str = ""


@dataclass(frozen=True)
class Block:
    """A paragraph or the like, in Typst's markup.

    `kind` is text, equation, table, code, heading, figure or caption. The markup of a heading is
    only its words, and that of a figure is the expression for its picture.
    """

    kind: str
    markup: str
    level: int = 0


def convert(
    sources: Sequence[Source], sheet: Sheet, folder: Path, left_out: Collection[str] = LIVE_ONLY
) -> list[list[Block]]:
    """The blocks of each source, from one call of pandoc. Pictures are sought in `folder`.

    A span or a div with one of the classes in `left_out` is dropped.
    """
    import pypandoc

    try:
        command = [pypandoc.get_pandoc_path(), "lua", str(_SCRIPT)]
    except OSError:
        raise UserError("pandoc was not found; run 'pip install pypandoc-binary'") from None
    texts = [{"format": each.format, "text": _as_pandoc_reads(each)} for each in sources]
    request = json.dumps({"sources": texts, "left_out": sorted(left_out)}, ensure_ascii=False)
    done = subprocess.run(command, input=request.encode(errors="replace"), capture_output=True)
    if done.returncode:
        raise UserError(f"pandoc failed: {done.stderr.decode(errors='replace')}")

    converted = []
    for source, reply in zip(sources, json.loads(done.stdout), strict=True):
        if reply["faults"]:
            raise UserError(f"{source.place}: {reply['faults'][0]}")
        for picture in reply["pictures"]:
            sheet.picture(_linked(picture["address"], folder, source.place), name=picture["file"])
        converted.append(
            [Block(each["kind"], each["markup"], int(each["level"])) for each in reply["blocks"]]
        )
    return converted


def _as_pandoc_reads(source: Source) -> str:
    """Jupyter takes ``$ x_1 $`` as an equation, but pandoc allows no spaces inside the dollars."""

    def tight(found: re.Match[str]) -> str:
        is_maths = found["inline"] and re.search(r"[\\_^=]|^ \w $", found["inline"])
        return f"${found['inline'].strip()}$" if is_maths else found[0]

    return _CODE_OR_MATHS.sub(tight, source.text) if source.format == "markdown" else source.text


def _linked(address: str, folder: Path, place: str) -> bytes:
    if address.startswith("data:"):
        header, _, data = address.partition(",")
        content = unquote_to_bytes(data)
        return base64.b64decode(content) if header.endswith(";base64") else content
    path = folder / unquote(address)
    if not path.is_file():
        raise UserError(f"{place}: there is no picture {unquote(address)!r}")
    return path.read_bytes()
