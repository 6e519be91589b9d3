from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))


def shown(output):
    data = output.get("data", {})
    if "image/png" in data:
        return "picture"
    if "text/html" in data:
        return data["text/html"]
    return data.get("text/plain", output.get("text"))


def results(notebook):
    """What each cell shows. Cells tagged "rounding" show last digits, which differ between machines."""
    return [
        [shown(output) for output in cell.outputs if output.get("name") != "stderr"]
        for cell in notebook.cells
        if cell.cell_type == "code" and "rounding" not in cell.metadata.get("tags", [])
    ]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_and_shows_what_was_saved(path, tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(path, 4)
    saved = results(notebook)
    NotebookClient(notebook, coalesce_streams=True, resources={"metadata": {"path": tmp_path}}).execute()
    assert results(notebook) == saved


def test_there_are_four_small_notebooks():
    assert [path.stat().st_size < 400_000 for path in NOTEBOOKS] == [True] * 4
