"""The server's own folder inside a catalogue's folder. Only its owner may enter it."""

import secrets
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from catalog.db.embedded.programs import server_account
from catalog.errors import CatalogError

ROLE = "catalog"


@dataclass(frozen=True)
class Postmaster:
    """What a server wrote about itself in postmaster.pid."""

    pid: int
    data: Path
    port: str
    host: str
    ready: bool


@dataclass(frozen=True)
class Home:
    path: Path

    @property
    def data(self) -> Path:
        return self.path / "data"

    @property
    def log(self) -> Path:
        return self.path / "server.log"

    @property
    def start_lock(self) -> Path:
        """Held by the one command that may create, start or stop the server."""
        return self.path / "start.lock"

    @property
    def alive_lock(self) -> Path:
        """Held by every process of a running server. Unlike a process id, it cannot be stale or copied."""
        return self.path / "alive.lock"

    @property
    def password_file(self) -> Path:
        """Only on Windows, where the server listens on loopback and not on a private socket."""
        return self.path / "password"

    def exists(self) -> bool:
        return (self.data / "PG_VERSION").is_file()

    def initialise(self) -> None:
        """Built aside and then renamed, so that a crash leaves no half-made server."""
        for abandoned in self.path.glob("new-*"):
            shutil.rmtree(abandoned, ignore_errors=True)
        account = server_account(self.path)
        account.adopt(self.path)
        building = self.path / f"new-{secrets.token_hex(4)}"
        options = ["--pgdata", str(building), "--username", ROLE, "--encoding=UTF8", "--locale=C"]
        initdb = account.popen(
            "initdb",
            *options,
            *self._authentication(),
            cwd=self.path,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        complaint = initdb.communicate()[1].decode(errors="replace").strip()
        if initdb.returncode:
            raise CatalogError(
                f"{self.path.parent}: a catalogue could not be created there. Check that the disk has room "
                f"and that you may write to it, or choose another folder with --db.\n{complaint}"
            )
        building.rename(self.data)

    def _authentication(self) -> list[str]:
        if sys.platform != "win32":
            return ["--auth-local=trust", "--auth-host=reject"]
        self.password_file.write_text(secrets.token_hex(24))
        return ["--auth=scram-sha-256", f"--pwfile={self.password_file}"]

    def postmaster(self) -> Postmaster | None:
        try:
            text = (self.data / "postmaster.pid").read_text(errors="surrogateescape")
            pid, data, _, port, socket_folder, address, _, status = text.splitlines()[:8]
            return Postmaster(int(pid), Path(data), port, socket_folder or address, status.strip() == "ready")
        except (FileNotFoundError, ValueError):
            return None

    def connection_options(self, postmaster: Postmaster) -> dict[str, str]:
        options = {"host": postmaster.host, "port": postmaster.port, "user": ROLE, "dbname": "postgres"}
        return options | ({"password": self.password_file.read_text()} if self.password_file.exists() else {})

    def last_words(self) -> str:
        return "\n".join(self.log.read_text(errors="replace").splitlines()[-4:])
