import pytest

from tests.workflows.methods.calibration import calibrate, write_region


@pytest.fixture(scope="session")
def region_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("region")
    write_region(folder)
    return folder


@pytest.fixture(scope="session")
def _ingested(new_cli, region_files):
    cli = new_cli()
    cli("ingest", region_files / "data")
    return cli


@pytest.fixture(scope="session")
def _calibrated(new_cli, _ingested, region_files):
    cli = new_cli(like=_ingested)
    calibrate(cli, region_files)
    return cli


@pytest.fixture
def ingested(new_cli, _ingested):
    return new_cli(like=_ingested)


@pytest.fixture
def calibrated(new_cli, _calibrated):
    return new_cli(like=_calibrated)
