import pytest

from tests.planted_studies import all_studies, ingest


@pytest.fixture(scope="session")
def planted_once(new_cli, tmp_path_factory):
    return ingest(new_cli(), tmp_path_factory.mktemp("planted"), all_studies())


@pytest.fixture
def planted(new_cli, planted_once):
    return new_cli(like=planted_once)
