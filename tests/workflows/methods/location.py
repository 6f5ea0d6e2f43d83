from tests.workflows.small_network import write_network, write_with_residuals


def run_each(cli, tmp_path):
    cli("ingest", write_network(tmp_path / "network"), write_with_residuals(tmp_path / "agency.xml"))
    options = [
        "--loss",
        "l2",
        "--taper",
        "50,200",
        "--no-elevation",
        "--fix-depth",
        "10",
        "--phases",
        "P,S",
        "--pick-error",
        "0.2",
    ]
    return [
        cli("locate", "--model", "uniform")["run"],
        cli("locate", "--model", "gupta1982", "--prefer", *options)["run"],
        cli("identify", "--model", "uniform,gupta1982")["run"],
    ]
