"""Rewrite what the docs take from the code: some tables, and api.md. Run: python docs/generate.py"""

import re
from pathlib import Path

import api_page

from lcexact import limits
from lcexact.claims.catalogue import BY_NAME, CLAIMS, Claim
from lcexact.claims.errata import ERRATA
from lcexact.claims.proofs import OTHER_THEOREMS, PROOFS
from lcexact.conformance.conventions import CONVENTIONS
from lcexact.display import Table
from lcexact.files.atomic import write_text


def _explained(claim: Claim) -> str:
    """What the check of a claim does. Claims that share a check refer to the first of them."""
    first = next(other for other in CLAIMS if other.check is claim.check)
    return claim.explanation if first is claim else f"As {first.name}, on LC^(2n)_κ."


TABLES = {
    "claims": Table(
        ("claim", "statement", "what is checked"), [(c.name, c.statement, _explained(c)) for c in CLAIMS]
    ),
    "conventions": Table(
        ("name", "nodes; coefficients"), [(c.name, c.description) for c in CONVENTIONS.values()]
    ),
    "errata": Table(
        ("where", "line", "touches", "as printed", "right reading"),
        [(e.where, str(e.line), e.touches, e.printed, e.reading) for e in ERRATA],
    ),
    "proofs": Table(
        ("claim", "statement", "proved", "by the theorems", "left"),
        [
            (name, BY_NAME[name].statement, proof.extent, ", ".join(proof.theorems), proof.left or "")
            for name, proof in PROOFS.items()
            if proof.theorems
        ],
    ),
    "unproved": Table(
        ("claim", "statement"), [(c.name, c.statement) for c in CLAIMS if not PROOFS[c.name].theorems]
    ),
    "other_theorems": Table(("theorem", "statement"), list(OTHER_THEOREMS.items())),
    "limits": Table(
        ("limit on", "at most", "beyond it"),
        [(x.what, f"{x.most:,}", x.effect) for x in vars(limits).values() if isinstance(x, limits.Limit)],
        right=["at most"],
    ),
}


def regenerated(page: str) -> str:
    """The page, with current tables between its markers."""
    return re.sub(
        r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)",
        lambda found: f"{found[1]}\n{TABLES[found[2]].markdown()}\n\n{found[3]}",
        page,
        flags=re.DOTALL,
    )


if __name__ == "__main__":
    docs = Path(__file__).parent
    write_text(docs / "api.md", api_page.page().rstrip())
    for path in docs.glob("*.md"):
        write_text(path, regenerated(path.read_text("utf-8")).rstrip())
