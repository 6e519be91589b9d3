"""What the compiled proofs prove and assume. Only the axioms of the real numbers are allowed."""

import re

from proofs_check.coq_project import ROOT, CoqError, Project, module_name
from proofs_check.coq_statements import STATEMENTS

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

    The libraries are loaded but not checked again (-norec). In that mode coqchk lists their sealed
    definitions among the axioms, so `axioms_of_proofs` decides about them, whatever they are called.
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
            names = [name for name in names if name.startswith(f"{ROOT}.")]
        objections += [f"{name} {meaning}" for name in names]
    return objections


def axioms_of_proofs(project: Project, statements: dict[str, list[str]]) -> list[str]:
    """Check that Proofs/M.v proves each named statement of Statements/M.v, and say what all that rests on.

    The statements get their names here before any proof is loaded, and no proof file is imported. So Coq's
    kernel compares each proof with the statement itself, whatever the proof files call by its name.
    """
    named = [(module, name) for module, names in statements.items() for name in names]
    commands = [f"Require {ROOT}.{STATEMENTS}.{module}." for module in statements]
    for module, name in named:
        commands.append(f"Definition stated_{module}_{name} : Prop := {ROOT}.{STATEMENTS}.{module}.{name}.")
    commands += [f"Require {ROOT}.Proofs.{module}." for module in statements]
    # One term names them all, so that Coq walks only once through what they share.
    commands.append("Definition together :=")
    for module, name in named:
        commands.append(f"let proof : stated_{module}_{name} := {ROOT}.Proofs.{module}.{name} in")
    answer = project.ask("AskProofs", [*commands, "tt.", "Print Assumptions together."])
    if answer.strip() == "Closed under the global context":
        return []
    if not answer.startswith("Axioms:\n"):
        raise CoqError(f"Print Assumptions gave an unknown answer:\n{answer}")
    return sorted(re.findall(r"(?m)^\S+", answer.removeprefix("Axioms:\n")))
