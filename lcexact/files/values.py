"""Values at the nodes, and points, from files as people bring them."""

import warnings
from typing import NamedTuple

import numpy as np

from lcexact import limits
from lcexact.errors import InputError, shown
from lcexact.files import columns, matching, node_tables
from lcexact.files.atomic import PathLike
from lcexact.files.readers.formats import read_as_sheet
from lcexact.files.readers.structured import whole_numbers
from lcexact.files.sheets import Hints, Sheet, is_numeric_array
from lcexact.formulas.numerals import PLAIN, parse_ball
from lcexact.formulas.scalars import nearest
from lcexact.geometry.nodeset import NodeSet, check_listable, same_nodes
from lcexact.interpolation.domain import Bound, Domain
from lcexact.interpolation.samples.sampling import wrong_count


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
    sheet = read_as_sheet(path, hints)
    if header and (sheet.names is None or sheet.lines is None):
        sheet.drop_first_row()
    node_tables.restore(sheet)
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
    box = _domain(sheet, nodes, domain)
    sheet = columns.unwrapped(sheet, len(nodes))
    _refuse_header_of_numbers(sheet, nodes)
    roles = columns.roles(sheet, nodes, box, column)
    if len(roles.values) == 1:
        values = sheet.checked(roles.values[0])
    else:
        values = _complex_values(sheet, *roles.values)
    if roles.indices:
        rows = _rows_by_indices(sheet, nodes, box, roles)
    elif roles.coordinates:
        rows = _rows_by_coordinates(sheet, nodes, box, roles)
    else:
        _check_count(sheet, nodes)
        rows = columns.row_order(sheet)
    return Samples(nodes, values[rows], box.bounds)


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


def _rows_by_indices(sheet: Sheet, nodes: NodeSet, box: Domain, roles: columns.Roles) -> np.ndarray:
    """The row of each node. Any coordinates must agree with the indices, in the box or in the cube."""
    i = matching.from_zero(sheet.doubles(roles.indices))
    rows = matching.row_of_each_node(sheet, nodes, i)
    if roles.coordinates:
        x, cube = sheet.doubles(roles.coordinates), Domain.of(None, nodes.dimension)
        far = min((matching.far_from(nodes, domain, x, i) for domain in (box, cube)), key=np.count_nonzero)
        if far.any():
            raise sheet.error_at(
                int(far.argmax()), "the coordinates are not those of the index; check m and the domain"
            )
    return rows


def _rows_by_coordinates(sheet: Sheet, nodes: NodeSet, box: Domain, roles: columns.Roles) -> np.ndarray:
    """The row of each node. The coordinates are those of the box or of the cube, whichever fits better."""
    x, cube = sheet.doubles(roles.coordinates), Domain.of(None, nodes.dimension)
    readings = [matching.nearest_indices(nodes, domain, x) for domain in (box, cube)]
    i = max(readings, key=lambda indices: np.count_nonzero(indices >= 0))
    return matching.row_of_each_node(sheet, nodes, i)


def stated_nodes(sheet: Sheet) -> NodeSet | None:
    """The node set that the file states, if any."""
    m, kappa, axis = (whole_numbers(sheet.facts, name, sheet.source) for name in ("m", "kappa", "extra_axis"))
    if m is None:
        return None
    return NodeSet(m, kappa, extra_axis=axis[0] if axis else -1)


def own_nodes(sheet: Sheet) -> NodeSet:
    """The node set that the file states, or that its indices show."""
    if nodes := stated_nodes(sheet):
        return nodes
    i = _listed_indices(sheet)
    if i is None or i.min() < 0:
        raise InputError(f"{sheet.source} does not say which nodes it is for; give m, as in 10,6")
    nodes = NodeSet(i.max(axis=0).tolist(), (i[0] - i[0, 0]).tolist())
    warnings.warn(
        f"the indices in {sheet.source} are taken for those of {nodes}; they do not show the extra axis, "
        "so for Padua points give --padua",
        stacklevel=3,
    )
    return nodes


def _listed_indices(sheet: Sheet) -> np.ndarray | None:
    """The indices, in the highest dimension for which the sheet has such columns."""
    for d in range(limits.DIMENSION.most, 0, -1):
        if found := columns.index_columns(sheet, d):
            return matching.from_zero(sheet.doubles(found))
    return None


def _domain(sheet: Sheet, nodes: NodeSet, given: object) -> Domain:
    """The box, once the file is known not to be for other nodes or another box."""
    stated = stated_nodes(sheet)
    if stated and not same_nodes(stated, nodes):
        raise InputError(
            f"{sheet.source} is for m = {stated.m} with kappa = {stated.kappa}; give those or none"
        )
    own = Domain.of(sheet.facts.get("domain"), nodes.dimension)
    if given is None and sheet.box_is_lost:
        message = f"{sheet.source} has lost the bounds of its box; give them with --domain"
        if bounds := node_tables.extent(sheet, nodes.dimension):
            message += f" (its coordinates span {','.join(bounds)})"
        raise InputError(message)
    if given is None:
        return own
    box = Domain.of(given, nodes.dimension)
    if _flat_bounds(own) not in (_flat_bounds(box), [-1, 1] * nodes.dimension):
        raise InputError(f"{sheet.source} is for the domain {shown(own.bounds)}; give that or none")
    return box


def _flat_bounds(box: Domain) -> list[float | complex]:
    return [nearest(bound) for pair in box.bounds for bound in pair]


def read_points(
    path: PathLike,
    dimension: int,
    decimal_mark: str | None = None,
    header: bool | None = None,
    variables: tuple[str, ...] | None = None,
) -> np.ndarray:
    """Points of shape (K, d), from the columns named after the variables, or from a table of d columns."""
    sheet = read_sheet(path, Hints(decimal_mark, points_in=dimension), header)
    if header is None and _may_have_pandas_header(sheet):
        doubt = f"{_first_row(sheet)} may be a point or the header that pandas writes"
        if dimension > 1:
            raise sheet.error_at(0, f"{doubt}; give --header or --no-header")
        warnings.warn(
            f"{sheet.source}: {doubt}; it is taken for a point unless you give --header", stacklevel=2
        )
    chosen = columns.point_columns(sheet, dimension, variables)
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
