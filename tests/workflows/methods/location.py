from tests.small_network import write_files
from tests.workflows.agency_bulletin import write_with_residuals


def run_each(cli, tmp_path):
    write_with_residuals(tmp_path / "agency.xml")
    cli("ingest", write_files(tmp_path))
    options = "--loss l2 --taper 50,200 --no-elevation --fix-depth 10 --phases P,S --pick-error 0.2"
    return [
        cli("locate", "--model", "flat")["run"],
        cli("locate", "--model", "gupta1982", "--prefer", *options.split())["run"],
        cli("identify", "--model", "flat,gupta1982")["run"],
    ]
