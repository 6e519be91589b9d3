"""Hypothesis strategies for formulas and boxes."""

from hypothesis import strategies as st

from lcexact.formulas.functions import FUNCTIONS


def formulas(leaves, functions, exponents=("2", "3", "(-1)", "(1/3)", "(3/2)"), size=6):
    """Each of the functions is a name, or a call with {0} for the argument."""
    templates = [function if "{" in function else function + "({0})" for function in functions]

    def grown(parts):
        return st.one_of(
            st.builds(str.format, st.sampled_from(templates), parts),
            st.builds("({} {} {})".format, parts, st.sampled_from("+-*/"), parts),
            st.builds("({})^{}".format, parts, st.sampled_from(exponents)),
        )

    return grown(st.recursive(st.sampled_from(leaves), grown, max_leaves=size))


def boxes(sides):
    return st.lists(st.sampled_from(sides), min_size=2, max_size=2)


def calls(name):
    """Calls of a function of the table, with {0} for the argument."""
    function = FUNCTIONS[name]
    if function.has_order:
        return [f"{name}({order}, {{0}})" for order in ("0", "1", "-3", "1/3")]
    if function.arguments == 2:
        return [f"{name}({{0}}, 1/3)", f"{name}(-1/3, {{0}})"]
    return [f"{name}({{0}})"]


CALLS = [call for name in FUNCTIONS for call in calls(name)]
