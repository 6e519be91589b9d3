"""Hypothesis strategies for formulas and boxes."""

from hypothesis import strategies as st


def formulas(leaves, functions, exponents=("2", "3", "(-1)", "(1/3)", "(3/2)"), size=6):
    def grown(parts):
        return st.one_of(
            st.builds("{}({})".format, st.sampled_from(functions), parts),
            st.builds("({} {} {})".format, parts, st.sampled_from("+-*/"), parts),
            st.builds("({})^{}".format, parts, st.sampled_from(exponents)),
        )

    return grown(st.recursive(st.sampled_from(leaves), grown, max_leaves=size))


def boxes(sides):
    return st.lists(st.sampled_from(sides), min_size=2, max_size=2)
