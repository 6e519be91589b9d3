"""Put a theorem to two solvers. Only "unsat" from both is a proof."""

from dataclasses import dataclass

import cvc5
import z3

from proofs_check.theorems import Theorem

SECONDS = 300


@dataclass(frozen=True)
class Verdict:
    name: str
    says: str
    d: int
    hypotheses: tuple[str, ...]
    needed: tuple[str, ...]  # without any one of these the conclusion fails
    problem: str | None  # None for a proof
    smtlib: str


def ask_z3(*formulas: z3.BoolRef) -> str:
    solver = z3.SolverFor("QF_LRA")
    solver.set(timeout=1000 * SECONDS)
    solver.add(*formulas)
    return str(solver.check())


def ask_cvc5(smtlib: str) -> str:
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("tlimit-per", str(1000 * SECONDS))
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, smtlib, "proof")
    answers = []
    while not (command := parser.nextCommand()).isNull():
        answers.append(command.invoke(solver, symbols))
    return "".join(answers).strip()


def as_smtlib(theorem: Theorem, d: int) -> str:
    solver = z3.Solver()
    solver.add(*theorem.hypotheses.values(), z3.Not(theorem.conclusion))
    return (
        f"; lcexact-proof 1: {theorem.name} for d = {d}\n"
        "; The last assertion denies the conclusion and the others are the hypotheses, so unsat is a proof.\n"
        f"(set-logic QF_LRA)\n{solver.sexpr()}(check-sat)\n"
    )


def prove(theorem: Theorem, d: int) -> Verdict:
    hypotheses, denial, smtlib = theorem.hypotheses, z3.Not(theorem.conclusion), as_smtlib(theorem, d)
    needed = tuple(
        name
        for name in hypotheses
        if ask_z3(denial, *(h for key, h in hypotheses.items() if key != name)) == "sat"
    )
    problem = None
    if (answer := ask_z3(denial, *hypotheses.values())) != "unsat":
        problem = f"z3 says {answer}"
    elif (answer := ask_cvc5(smtlib)) != "unsat":
        problem = f"cvc5 says {answer}"
    elif ask_z3(*hypotheses.values()) != "sat":
        problem = "its hypotheses are not shown to be satisfiable"
    elif not needed:
        problem = "it does not fail without any of its hypotheses"
    return Verdict(theorem.name, theorem.says, d, tuple(hypotheses), needed, problem, smtlib)
