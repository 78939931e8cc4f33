import pytest
from tests.released.history import exported


def test_a_release_is_skipped_where_git_is_not_installed(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(pytest.skip.Exception, match="git is not installed"):
        exported("80eda01", tmp_path, "src")
