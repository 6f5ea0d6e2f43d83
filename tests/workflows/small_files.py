"""Tiny synthetic station lists and bulletins, ingested in one call."""

from datetime import datetime, timedelta

START = datetime(2020, 3, 1, 12, 0, 0, 250_000)


class Files:
    def __init__(self, cli, folder):
        self.cli, self.folder = cli, folder

    def ingest(self, agency, text, suffix, *options):
        path = self.folder / f"{agency}-{len(list(self.folder.iterdir()))}.{suffix}"
        path.write_text(text)
        self.cli("ingest", path, "--agency", agency, *options)
        return path

    def stations(self, agency, *lines):
        """Each line is code, latitude, longitude, elevation and perhaps start and end."""
        rows = [line + "," * (5 - line.count(",")) for line in lines]
        return self.ingest(
            agency, "\n".join(["code,latitude,longitude,elevation,start,end", *rows, ""]), "csv"
        )

    def bulletin(self, agency, *events):
        """Each event is its id, its seconds after START, and picks as "CODE travel-time weight phase"."""
        lines = []
        for name, seconds, *picks in events:
            time = START + timedelta(seconds=seconds)
            lines += [f"# {time:%Y %m %d %H %M %S.%f} 26.0000 92.0000 10.0 4.0 0.0 0.0 0.0 {name}", *picks]
        return self.ingest(agency, "\n".join([*lines, ""]), "pha")
