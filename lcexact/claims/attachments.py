"""A report as a document that can be attached to a paper."""

from lcexact.claims.report import Report, as_table, command, tuple_text, versions
from lcexact.display import latex_text, markdown_text
from lcexact.files.atomic import PathLike, check_target, json_text, write_text

SUFFIXES = (".md", ".tex", ".json")
FORMAT = "lcexact-report 1"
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
    forced = "; run without the test that n is pairwise coprime" * report.force
    return {
        "Paper": _PAPER,
        "Input": f"n = ({tuple_text(report.n)}); {kappa}; {claims}{forced}",
        "Versions": ", ".join(f"{name} {number}" for name, number in versions().items()),
        "Evidence": _EVIDENCE,
    }


def _markdown(report: Report, title: str) -> str:
    facts = "\n".join(f"- **{name}:** {markdown_text(text)}" for name, text in _facts(report).items())
    parts = [f"<!-- {FORMAT} -->", f"# {title}", f"{facts}\n- **To reproduce:** `{command(report)}`"]
    return "\n\n".join([*parts, as_table(report, every_kappa=True).markdown()])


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
            as_table(report, every_kappa=True).latex(),
            r"\end{document}",
        ]
    )


def save_report(report: Report, path: PathLike) -> None:
    suffix, title = check_target(path, SUFFIXES), f"Exact verification for n = ({tuple_text(report.n)})"
    if suffix == ".json":
        write_text(path, json_text(report.to_dict()))
    else:
        write_text(path, (_markdown if suffix == ".md" else _latex)(report, title))
