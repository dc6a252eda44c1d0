import pytest

from tests.support.tables import as_text


@pytest.fixture
def file(tmp_path):
    """Save bytes, text or rows of cells, and give the path."""

    def file(content, encoding="utf-8", separator=",", name="data.csv"):
        if not isinstance(content, str | bytes):
            content = as_text(content, separator)
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return file
