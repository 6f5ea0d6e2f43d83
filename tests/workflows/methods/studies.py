from tests.planted_studies import all_studies, ingest


def run_each(cli, tmp_path):
    ingest(cli, tmp_path, all_studies())
    lines = cli("fit", "traveltime", "--phase", "Pg,Pb,Pn,P", "--bins", "10,15,20:0-100,60")["run"]
    commands = (
        ("crust", "--run", f"{lines}:10", "--save-model", "from-lines"),
        ("wadati",),
        ("riznichenko",),
        ("bune", "--intervals", "0,24,45", "--save-model", "from-bune"),
        ("depth-phase", "--model", "umadevi2009", "--save-origin"),
    )
    return [lines, *(cli("fit", *command)["run"] for command in commands)]
