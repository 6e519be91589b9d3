"""The layouts in which pandas' ``to_json`` writes a table. Its argument ``orient`` chooses among them."""

from typing import TypeGuard

from lcexact.errors import InputError
from lcexact.files.readers.containers import Named, fields_as_lists, is_records, to_array

ROW_LABELS = ""  # the name of the column that the labels of the rows become


def as_columns(content: Named, source: str) -> Named:
    """A list for each column, if the content has one of these layouts. Other content is unchanged."""
    data = content.get("data")
    if content.keys() == {"schema", "data"} and is_records(data):  # orient="table"
        return fields_as_lists(data)
    if content.keys() in ({"columns", "data"}, {"columns", "index", "data"}):
        return _from_split(content, source)
    labelled = {name: column for name, column in content.items() if _is_labelled(column)}
    if labelled and len(labelled) == len(content):
        return _from_labelled_columns(labelled)
    if _is_labelled(content):
        return _from_labelled_rows(content)
    return content


def _is_labelled(value: object) -> TypeGuard[Named]:
    """Whether the keys are row numbers, as in {"0": 1.5, "1": 2.5}."""
    return isinstance(value, dict) and bool(value) and all(label.isdecimal() for label in value)


def _from_split(content: Named, source: str) -> Named:
    """orient="split": {"columns": ["x", "value"], "index": [0, 1], "data": [[1, 5], [-1, 7]]}"""
    names, table = to_array(content["columns"]), to_array(content["data"])
    has_a_name_for_each = table.ndim == 2 and names.shape == table.shape[1:]
    if not has_a_name_for_each or len(set(map(str, names))) < len(names):
        raise InputError(f"{source}: 'columns' must give each column of 'data' a name of its own")
    columns: Named = {}
    if "index" in content:
        columns[ROW_LABELS] = content["index"]
    columns.update(zip(map(str, names), table.T))
    return columns


def _from_labelled_columns(content: dict[str, Named]) -> Named:
    """orient="columns": {"x": {"0": 1, "1": -1}, "value": {"0": 5, "1": 7}}"""
    labels = list(dict.fromkeys(label for column in content.values() for label in column))
    columns: Named = {ROW_LABELS: labels}
    for name, column in content.items():
        columns[name] = [column.get(label) for label in labels]
    return columns


def _from_labelled_rows(content: Named) -> Named:
    """orient="index": {"0": {"x": 1, "value": 5}, ...}, or for a single column {"0": 5, "1": 7}"""
    labels, rows = list(content), list(content.values())
    if is_records(rows):
        return {ROW_LABELS: labels, **fields_as_lists(rows)}
    return {ROW_LABELS: labels, "value": rows}
