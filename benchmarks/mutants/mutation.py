"""Every one-line fault that a fixed list of rules can plant in the operations of a file."""

import ast
import copy
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

OPERATIONS = ("transform", "nodes", "weights", "inverse", "evaluate", "integral")
OPERATORS: dict[type, list[type]] = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div, ast.Add],
    ast.Div: [ast.Mult, ast.FloorDiv],
    ast.FloorDiv: [ast.Mult],
    ast.Mod: [ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.BitAnd: [ast.BitOr],
    ast.BitOr: [ast.BitAnd],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq, ast.GtE],
    ast.NotEq: [ast.Eq],
}
ATTRIBUTES = {"real": "imag", "cos": "sin", "fft": "ifft", "zeros": "ones", "maximum": "minimum"}
OTHER_AXIS = str.maketrans("12", "21")


@dataclass(frozen=True)
class Mutant:
    name: str  # the file's stem, the line, and a count within that line, as in fft2:14:3
    operation: str
    before: str
    after: str
    source: str


def functions_in(source: str, name: str) -> dict[str, Any]:
    namespace: dict[str, Any] = {}
    exec(compile(source, name, "exec"), namespace)
    return namespace


def mutants_of(path: Path) -> list[Mutant]:
    """In the order of the lines. Two rules that give the same program give one mutant."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    seen = {ast.unparse(tree)}
    mutants = []
    for operation, statement in _statements(tree):
        before, count = _first_line(statement), 0
        for after in _mutate_in_place(statement, names):
            if (source := ast.unparse(tree)) not in seen:
                seen.add(source)
                count += 1
                mutants.append(
                    Mutant(f"{path.stem}:{statement.lineno}:{count}", operation, before, after, source)
                )
        if isinstance(statement, ast.AugAssign) or _assigns_entries(statement):
            source = ast.unparse(_Deletion(statement.lineno).visit(copy.deepcopy(tree)))
            mutants.append(
                Mutant(f"{path.stem}:{statement.lineno}:{count + 1}", operation, before, "pass", source)
            )
    return mutants


def _statements(tree: ast.Module) -> list[tuple[str, ast.stmt]]:
    """Each with the operation in whose function it stands."""
    functions = [node for node in tree.body if isinstance(node, ast.FunctionDef) and node.name in OPERATIONS]
    nodes = [
        (function.name, node) for function in functions for top in function.body for node in ast.walk(top)
    ]
    statements = [(operation, node) for operation, node in nodes if isinstance(node, ast.stmt)]
    return sorted(statements, key=lambda pair: pair[1].lineno)


def _first_line(statement: ast.stmt) -> str:
    return ast.unparse(statement).split("\n")[0]


def _assigns_entries(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Assign) and isinstance(statement.targets[0], ast.Subscript)


class _Deletion(ast.NodeTransformer):
    def __init__(self, line: int) -> None:
        self.line = line

    def visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.stmt) and node.lineno == self.line:
            return ast.Pass()
        return self.generic_visit(node)


def _own_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """The parts of a statement, without the statements nested in it."""
    yield node
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.stmt):
            yield from _own_nodes(child)


def _mutate_in_place(statement: ast.stmt, names: set[str]) -> Iterator[str]:
    """Make each change in turn, yield the changed line, and undo the change."""
    for node in list(_own_nodes(statement)):
        for field, new in list(_changes(node, names)):
            old = getattr(node, field)
            setattr(node, field, new)
            yield _first_line(statement)
            setattr(node, field, old)


def _changes(node: ast.AST, names: set[str]) -> Iterator[tuple[str, object]]:
    """The rules. Each change is a field of the node and its new value."""
    match node:
        case ast.BinOp(op=op) | ast.AugAssign(op=op) | ast.BoolOp(op=op):
            yield from (("op", other()) for other in OPERATORS.get(type(op), []))
        case ast.UnaryOp(op=ast.USub()):
            yield "op", ast.UAdd()
        case ast.Compare(ops=[comparison]):
            yield from (("ops", [other()]) for other in OPERATORS.get(type(comparison), []))
        case ast.Constant(value=bool(value)):
            yield "value", not value
        case ast.Constant(value=int(value)):
            yield from (("value", value + 1), ("value", value - 1))
        case ast.Constant(value=float(value)):
            yield from (("value", value * 2), ("value", value / 2))
        case ast.Slice():
            yield from _slice_changes(node)
        case ast.Subscript(slice=ast.Tuple(elts=axes)):
            yield "slice", ast.Tuple(axes[::-1], ast.Load())
        case ast.Attribute(attr=name) if name in ATTRIBUTES:
            yield "attr", ATTRIBUTES[name]
        case ast.Name(id=name, ctx=ast.Load()) if name.translate(OTHER_AXIS) in names - {name}:
            yield "id", name.translate(OTHER_AXIS)


def _slice_changes(node: ast.Slice) -> Iterator[tuple[str, object]]:
    """A bound is dropped if it is there. If it is not, one is added that cuts off an entry."""
    yield "lower", None if node.lower else ast.Constant(1)
    yield "upper", None if node.upper else ast.Constant(-1)
    yield "step", None if node.step else ast.Constant(-1)
