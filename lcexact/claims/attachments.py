"""A report as a document that can be attached to a paper."""

from lcexact.claims.report import (
    VERSION,
    Report,
    as_table,
    cited_proofs,
    command,
    full_notes,
    note_on_proofs,
    tuple_text,
    versions,
)
from lcexact.display import latex_text, markdown_text
from lcexact.files.atomic import PathLike, check_target, json_text, write_text

SUFFIXES = (".md", ".tex", ".json")
FORMAT = f"lcexact-report {VERSION}"
_PROOFS = "Proofs for every n"
_PAPER = (
    "P. Dencker and W. Erb, Multivariate polynomial interpolation on Lissajous-Chebyshev nodes, "
    "J. Approx. Theory 219 (2017). Numbers follow arXiv:1511.04564, dated 2017-08-21."
)
_EVIDENCE = (
    "exhaustive means every case for this n and κ, in exact arithmetic; "
    "sampled means some of the cases, in exact arithmetic; symbolic means an identity; "
    "deduced means from claims that hold in this report, with an exact check of the step."
)


def _facts(report: Report) -> dict[str, str]:
    kappa = f"κ = ({tuple_text(report.kappa)})" if report.kappa else "κ in {0,1}^d, and those named below"
    claims = f"the claims {', '.join(report.claims)}" if report.claims else "all claims"
    inputs = [f"n = ({tuple_text(report.n)})", kappa, claims]
    if report.force:
        inputs.append("run without the test that n is pairwise coprime")
    return {
        "Paper": _PAPER,
        "Input": "; ".join(inputs),
        "Versions": ", ".join(f"{name} {number}" for name, number in versions().items()),
        "Evidence": _EVIDENCE,
    }


def _markdown(report: Report, title: str) -> str:
    facts = "\n".join(f"- **{name}:** {markdown_text(text)}" for name, text in _facts(report).items())
    parts = [f"<!-- {FORMAT} -->", f"# {title}", f"{facts}\n- **To reproduce:** `{command(report)}`"]
    parts += [as_table(report, full_notes(report), every_kappa=True).markdown(), f"## {_PROOFS}"]
    parts.append(markdown_text(f"{note_on_proofs(report)}."))
    if proofs := cited_proofs(report):
        parts.append("\n".join(f"- **{name}:** {markdown_text(p.sentence)}" for name, p in proofs.items()))
    return "\n\n".join(parts)


def _latex(report: Report, title: str) -> str:
    facts = {name: latex_text(text) for name, text in _facts(report).items()}
    facts["To reproduce"] = rf"\texttt{{{latex_text(command(report)).replace('--', '-{}-')}}}"
    return "\n".join(
        [
            f"% {FORMAT}",
            r"\documentclass{article}",
            r"\usepackage[margin=2cm]{geometry}",
            r"\usepackage{booktabs,longtable}",
            r"\begin{document}\raggedright",
            rf"\section*{{{latex_text(title)}}}",
            r"\begin{description}",
            *(rf"\item[{name}] {text}" for name, text in facts.items()),
            r"\end{description}",
            as_table(report, full_notes(report), every_kappa=True).latex(),
            rf"\subsection*{{{_PROOFS}}}",
            latex_text(f"{note_on_proofs(report)}."),
            *(
                rf"\par\textbf{{{name}}} {latex_text(proof.sentence)}"
                for name, proof in cited_proofs(report).items()
            ),
            r"\end{document}",
        ]
    )


def save_report(report: Report, path: PathLike) -> None:
    suffix, title = check_target(path, SUFFIXES), f"Exact verification for n = ({tuple_text(report.n)})"
    if suffix == ".json":
        write_text(path, json_text(report.to_dict()))
    elif suffix == ".md":
        write_text(path, _markdown(report, title))
    else:
        write_text(path, _latex(report, title))
