"""Values at the nodes, and points, from files as people bring them."""

import math
import warnings
from typing import NamedTuple

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files import columns, matching
from lcexact.files.atomic import PathLike
from lcexact.files.node_tables import box_of, own_nodes, restore
from lcexact.files.readers.formats import read_structure
from lcexact.files.readers.structured import as_sheet
from lcexact.files.reading import source_name
from lcexact.files.sheets import Hints, Sheet, is_numeric_array
from lcexact.formulas.numerals import PLAIN, parse_ball
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.interpolation.domain import Bound
from lcexact.interpolation.samples.sampling import wrong_count

_COLUMNS_OF_R = 5  # R's write() puts so many numbers on a line


class Samples(NamedTuple):
    """The result of `read_values`: the arguments for `interpolate`.

    Attributes
    ----------
    nodes : NodeSet
        The node set.
    values : numpy.ndarray
        One value for each node, in the order of ``nodes.indices``.
    domain : tuple
        The box, as a pair of bounds for each axis.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> from lcexact import interpolate
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "values.csv")
    ...     _ = path.write_text("x,value\\n0,0\\n1,1\\n2,4")
    ...     nodes, values, domain = read_values(path, NodeSet(2), domain=(0, 2))
    >>> interpolate(nodes, values, domain=domain, exact=True).to_sympy()
    x**2
    """

    nodes: NodeSet
    values: np.ndarray
    domain: tuple[tuple[Bound, Bound], ...]


def read_sheet(path: PathLike, hints: Hints, header: bool | None = None) -> Sheet:
    """The file's table. With `header`, a first row of numbers is a header too."""
    if hints.decimal_mark not in (None, ".", ","):
        raise InputError(f"the decimal mark must be '.' or ',', not {shown(hints.decimal_mark)}")
    content = read_structure(path, hints)
    sheet = content if isinstance(content, Sheet) else as_sheet(content, source_name(path), hints)
    sheet.variables = hints.variables or ()
    if header and (sheet.names is None or sheet.lines is None):
        sheet.drop_first_row()
    restore(sheet)
    return sheet


def read_values(
    path: PathLike,
    nodes: NodeSet | None = None,
    *,
    domain: object = None,
    column: str | None = None,
    decimal_mark: str | None = None,
    header: bool | None = None,
) -> Samples:
    """Read one value for each node from a file, and put the values in the order of the nodes.

    Parameters
    ----------
    path : str or path
        CSV, TSV, text, JSON, .xlsx, .npy, .npz, .mat or Octave's text format; "-" is standard input.
        The values are one row or column in the order of ``nodes.indices``. They may be in any order if the
        file also has columns of indices or coordinates.
    nodes : NodeSet, optional
        The node set. It is not needed if ``lcexact nodes`` wrote the file and the values were added to it.
    domain : array_like, optional
        The box, as for `interpolate`. By default it is the box that the file states, or else the cube.
    column : str, optional
        The name of the column or variable with the values, if the file has several.
    decimal_mark : {".", ","}, optional
        The decimal mark. It is needed only if a number such as 1,234 can be read in two ways.
    header : bool, optional
        True if the first row is a header although it holds numbers.

    Returns
    -------
    Samples
        The nodes, the values and the domain. Numbers in text stay text, so that they keep every digit.

    Raises
    ------
    InputError
        If the file is damaged, can be read in two ways, or does not fit the nodes or the domain.
    ImportError
        If the format needs the optional packages ``lcexact[files]``, and they are not installed.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "values.csv")
    ...     _ = path.write_text("x,value\\n-1,0.5\\n0,1.5\\n1,2.5")
    ...     read_values(path, NodeSet(2)).values.tolist()
    ['2.5', '1.5', '0.5']
    """
    sheet = read_sheet(path, Hints(decimal_mark, column), header)
    return samples_of(sheet, nodes or own_nodes(sheet), domain, column)


def samples_of(sheet: Sheet, nodes: NodeSet, domain: object, column: str | None) -> Samples:
    """The values in the sheet, in the order of the nodes."""
    check_listable(nodes)
    box = box_of(sheet, nodes, domain)
    sheet = _unwrapped(sheet, len(nodes))
    _refuse_header_of_numbers(sheet, nodes)
    roles = columns.roles(sheet, nodes, box, column)
    if len(roles.values) == 1:
        values = sheet.checked(roles.values[0])
    else:
        values = _complex_values(sheet, *roles.values)
    if roles.indices or roles.coordinates:
        rows = matching.rows_of_nodes(sheet, nodes, box, roles.indices, roles.coordinates)
    else:
        _check_count(sheet, nodes)
        rows = columns.row_order(sheet)
    return Samples(nodes, values[rows], box.bounds)


def _unwrapped(sheet: Sheet, count: int) -> Sheet:
    """One column, if the sheet is a list of `count` values wrapped over several lines. Else the sheet.

    A short last line shows that the list is wrapped. A full table might be meant column by column. So it
    is unwrapped only if it has one row, or the five columns that R writes.
    """
    width = len(sheet.columns)
    if sheet.names is not None or width == 1 or len(sheet) != math.ceil(count / width):
        return sheet
    cells = np.stack(sheet.columns, axis=1).reshape(-1)
    if any(cell != "" for cell in cells[count:]):
        return sheet
    if len(sheet) > 1:
        has_short_last_line = len(cells) > count
        if sheet.lines is None or not (has_short_last_line or width == _COLUMNS_OF_R):
            return sheet
        warnings.warn(f"{sheet.source} is read line by line, as one list of values", stacklevel=4)
    lines = None if sheet.lines is None else np.repeat(sheet.lines, width)[:count].tolist()
    return Sheet(sheet.source, None, [cells[:count]], lines, sheet.facts)


def _first_row(sheet: Sheet) -> str:
    return shown(", ".join(str(column[0]) for column in sheet.columns))


def _refuse_header_of_numbers(sheet: Sheet, nodes: NodeSet) -> None:
    """Octave's csvread makes zeros of a header, and pandas heads its columns 0, 1, ..."""
    if (sheet.names is None or sheet.lines is None) and len(sheet) == len(nodes) + 1:
        raise sheet.error_at(
            0,
            f"the first row, {_first_row(sheet)}, may come from a header, as there are {len(sheet)} rows for "
            f"{len(nodes)} nodes; if so, give --header, and else check m and kappa",
        )


def _check_count(sheet: Sheet, nodes: NodeSet) -> None:
    if len(sheet) == len(nodes):
        return
    source = sheet.source
    if sheet.blank_lines and len(sheet) < len(nodes):
        source += f" (line {sheet.blank_lines[0]} is blank)"
    raise InputError(f"{source}: {wrong_count(nodes, len(sheet))}")


def _complex_values(sheet: Sheet, real_column: int, imaginary_column: int) -> np.ndarray:
    real, imaginary = (_without_balls(sheet, k, "a complex value") for k in (real_column, imaginary_column))
    if real.dtype.kind == imaginary.dtype.kind == "f":
        return real + 1j * imaginary
    return np.array([_complex_text(str(a), str(b)) for a, b in zip(real, imaginary)], dtype=object)


def _complex_text(real: str, imaginary: str) -> str:
    if PLAIN.fullmatch(real) and PLAIN.fullmatch(imaginary):
        return f"{real}+{imaginary.removeprefix('+')}i".replace("+-", "-")
    return f"({real}) + ({imaginary})*i"


def _without_balls(sheet: Sheet, column: int, what: str) -> np.ndarray:
    cells = sheet.checked(column)
    if is_numeric_array(cells):
        return cells
    for row, cell in enumerate(cells):
        if parse_ball(cell):
            raise sheet.error_at(
                row, f"{shown(cell)} has a radius, which {what} cannot carry; give the midpoint"
            )
    return cells


def read_points(
    path: PathLike,
    dimension: int,
    decimal_mark: str | None = None,
    header: bool | None = None,
    variables: tuple[str, ...] | None = None,
) -> np.ndarray:
    """Points of shape (K, d), from the columns named after the variables, or from a table of d columns."""
    sheet = read_sheet(path, Hints(decimal_mark, None, dimension, variables), header)
    if header is None and _may_have_pandas_header(sheet):
        warnings.warn(
            f"{sheet.source}: {_first_row(sheet)} is read as a point; if it is the header that pandas "
            "writes, give --header",
            stacklevel=2,
        )
    chosen = columns.point_columns(sheet, dimension)
    coordinates = [_without_balls(sheet, k, "a point").astype(object) for k in chosen]
    is_one_line = sheet.lines is None or len(set(sheet.lines)) == 1
    if len(chosen) == 1 and len(sheet) == dimension and is_one_line:  # a single point
        return coordinates[0].reshape(1, dimension)
    if len(chosen) != dimension:
        raise InputError(
            f"{sheet.source} needs {dimension} columns of coordinates, but has {len(chosen)}; "
            "give one point in each row"
        )
    return np.stack(coordinates, axis=1)


def _may_have_pandas_header(sheet: Sheet) -> bool:
    """Whether a table without names begins with the row 0, 1, ..., and has more rows."""
    if sheet.names is not None or len(set(sheet.lines or ())) < 2:
        return False
    return all(column[0] == str(k) for k, column in enumerate(sheet.columns))
