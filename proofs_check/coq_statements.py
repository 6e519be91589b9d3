"""The definitions and statements that a referee reads, and their digest. Nothing here needs Coq."""

import re
from hashlib import sha256
from pathlib import Path

SOURCES = Path(__file__).parent / "coq"
STATEMENTS = "Statements"  # the folder within the sources
DEFINITIONS = "Definitions"  # its one module that holds no statement


def coq_files(folder: Path) -> list[str]:
    """The sources in the folder and below it, as relative paths in the order of their bytes."""
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.v"))


def digest(sources: Path) -> str:
    """What `sha256sum *.v | sha256sum` prints in the folder of the statements, with LF line ends."""
    listing = ""
    for file in coq_files(sources / STATEMENTS):
        text = (sources / STATEMENTS / file).read_bytes().replace(b"\r\n", b"\n")
        listing += f"{sha256(text).hexdigest()}  {file}\n"
    return sha256(listing.encode()).hexdigest()


def without_comments(source: Path) -> str:
    """The code of a file. Coq's comments may be nested."""
    code, depth = [], 0
    for piece in re.split(r"(\(\*|\*\))", source.read_text("utf-8")):
        if piece == "(*":
            depth += 1
        elif piece == "*)" and depth:
            depth -= 1
        elif not depth:
            code.append(piece)
    return " ".join(code)


def statement_names(sources: Path) -> dict[str, list[str]]:
    """The names of the statements in each module of the folder, such as "Section1".

    Every sentence but a `Require` counts as a statement, named by its second word. So nothing can stand
    in such a module without a proof, whatever its keyword.
    """
    names = {}
    for file in coq_files(sources / STATEMENTS):
        if file != f"{DEFINITIONS}.v":
            sentences = re.split(r"\.(?:\s|$)", without_comments(sources / STATEMENTS / file))
            beginnings = [sentence.split()[:2] for sentence in sentences]
            names[file.removesuffix(".v")] = [
                words[-1] for words in beginnings if words and words[0] != "Require"
            ]
    return names
