"""A real roadside unit for one bridge, with its own broker on loopback."""

import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

BRIDGE_FILE = Path(__file__).resolve().parents[2] / "examples/bridges/study-steel-200.toml"
BRIDGE_LENGTH_M = 200 * 0.3048

# The bridge's middle, since its file gives no place.
LAT = 41.0
LON = -99.0
EAST_DEG = 90

# At that latitude, on WGS 84.
METRES_PER_DEGREE_EAST = 84_135

START_PATIENCE_S = 60


@contextmanager
def roadside_unit(headway: str, gateway: str, approach_m: int, folder: Path) -> Iterator[int]:
    """Builds the bundle and runs the unit. Gives the port of its broker."""
    bridge = folder / "bridge.toml"
    bundle = folder / "bridge.hwt"
    log = folder / "unit.log"
    location = f"[location]\nlat = {LAT}\nlon = {LON}\nbearing_deg = {EAST_DEG}\napproach_m = {approach_m}"
    bridge.write_text(f"{BRIDGE_FILE.read_text()}\n{location}\n")
    built = subprocess.run([headway, "build", str(bridge), "-o", str(bundle)], capture_output=True, text=True)
    if built.returncode != 0:
        raise RuntimeError(f"the bundle was not built: {built.stderr}")

    command = [gateway, "roadside", "--bundle", str(bundle), "--allow-unsigned", "--no-gpio", "--port", "0"]
    with log.open("w") as output, subprocess.Popen(command, stdout=output, stderr=output) as process:
        try:
            yield _await_port(process, log)
        finally:
            process.terminate()


def _await_port(process: "subprocess.Popen[bytes]", log: Path) -> int:
    deadline_s = time.monotonic() + START_PATIENCE_S
    while process.poll() is None and time.monotonic() < deadline_s:
        if found := re.search(r"connected to mqtt://127\.0\.0\.1:(\d+)\n", log.read_text()):
            return int(found[1])
        time.sleep(0.1)
    raise RuntimeError(f"the unit did not start: {log.read_text()}")
