import pytest

from tests.workflows.small_files import Files


@pytest.fixture
def files(cli, tmp_path):
    return Files(cli, tmp_path)
