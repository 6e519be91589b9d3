"""What the compiled proofs assume. Only the standard library's axioms for the reals are allowed."""

import re

from proofs_check.coq_project import CoqError, Project, module_name

AXIOMS_OF_THE_REALS = (
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",  # the library's trigonometry and integral use it
)
_HEADINGS_OF_COQCHK = {
    "Axioms": "is assumed, not proved",
    "Constants/Inductives relying on type-in-type": "has no check of universes",
    "Constants/Inductives relying on unsafe (co)fixpoints": "has no check of termination",
    "Inductives whose positivity is assumed": "has no check of positivity",
}


def objections_of_coqchk(project: Project) -> list[str]:
    """Check every module of the project again, and name all that is assumed in any of them, used or not.

    The standard library is loaded but not checked again (-norec). In that mode coqchk lists the library's
    sealed definitions among the axioms, so `axioms_used` decides about the library.
    """
    modules = [word for file in project.files for word in ("-norec", module_name(file))]
    summary = project.call("coqchk", "-silent", "-o", *modules)
    objections = []
    for heading, meaning in _HEADINGS_OF_COQCHK.items():
        section = re.search(rf"^\* {re.escape(heading)}:(.*?)(?=^\* |\Z)", summary, re.MULTILINE | re.DOTALL)
        if not section:
            raise CoqError(f"the summary of coqchk lacks '{heading}':\n{summary}")
        names = [name for name in section[1].split() if name != "<none>"]
        if heading == "Axioms":
            names = [name for name in names if not name.startswith("Coq.")]
        objections += [f"{name} {meaning}" for name in names]
    return objections


def axioms_used(project: Project, theorems: dict[str, list[str]]) -> list[str]:
    """All that the named theorems of each file rest on. It fails if one of them does not exist."""
    names = [f"{module_name(file)}.{name}" for file in theorems for name in theorems[file]]
    # One term names them all, so that Coq walks only once through what they share.
    together = " ".join(f"let t{k} := @{name} in" for k, name in enumerate(names))
    answer = project.ask(
        "AskAssumptions",
        [
            *(f"Require {module_name(file)}." for file in theorems),
            f"Definition together := {together} tt.",
            "Print Assumptions together.",
        ],
    )
    if answer.strip() == "Closed under the global context":
        return []
    if not answer.startswith("Axioms:\n"):
        raise CoqError(f"Print Assumptions gave an unknown answer:\n{answer}")
    return sorted(re.findall(r"(?m)^\S+", answer.removeprefix("Axioms:\n")))
