import pytest

from lcexact.conformance.subjects import watching


@pytest.fixture
def stuck(tmp_path, monkeypatch):
    """A file that a subject makes when it hangs. Only then its time limit starts, so load cannot matter."""
    mark, wait = tmp_path / "stuck", watching.wait

    def from_the_mark(is_done, seconds, log):
        wait(lambda spell: is_done(spell) or mark.exists(), 100, log)
        fault = wait(is_done, seconds, log)
        mark.unlink(missing_ok=True)
        return fault

    monkeypatch.setattr(watching, "wait", from_the_mark)
    return mark
