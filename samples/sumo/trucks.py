"""A platoon on a straight road, moved by SUMO's CACC car-following model."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

# libsumo runs in this process. TraCI would open a port on every address.
import libsumo

STEP_S = 0.1

# AASHTO's notional rating load (NRL), in kip and feet.
AXLE_KG = [kip * 453.59237 for kip in (6, 8, 8, 17, 17, 8, 8, 8)]
SPACING_M = [ft * 0.3048 for ft in (6, 4, 4, 4, 4, 4, 4)]
WHEELBASE_M = sum(SPACING_M)

# SUMO's gaps are between bumpers, and a headway is between axles, so the two differ by both overhangs.
FRONT_OVERHANG_M = 0.9
REAR_OVERHANG_M = 0.3
OVERHANGS_M = FRONT_OVERHANG_M + REAR_OVERHANG_M
LENGTH_M = WHEELBASE_M + OVERHANGS_M

# The model settles at a gap of minGap + tau * speed.
MIN_GAP_M = 0.1

# How fast the last truck is asked to fall behind the first. With the model's overshoot it stays under 1.5 m/s.
DROP_BACK_MPS = 1.45

# The ramp takes this long to reach its full rate, since a sudden start grows into a surge down the platoon.
# That loses as much road as the 10 s that a unit allows a platoon to respond.
EASE_IN_S = 20.0


@dataclass(frozen=True)
class Start:
    """The platoon as it sets out."""

    trucks: int
    speed_mps: float
    gap_m: float


class Trucks:
    """The simulation. Places are in metres along the road, from where the lead's first axle starts."""

    def __init__(self, start: Start, road_m: float, folder: Path) -> None:
        self._start = start
        self._ids = [f"truck-{i}" for i in range(start.trucks)]
        self._origin_m = start.trucks * (WHEELBASE_M + start.gap_m) + LENGTH_M
        self._set_gap_m = start.gap_m
        self._opening_s = 0.0
        network = self._write_road(folder, self._origin_m + road_m)
        routes = self._write_trucks(folder)
        libsumo.start(
            ["sumo", "--net-file", str(network), "--route-files", str(routes), "--step-length", str(STEP_S)]
            + ["--xml-validation", "never", "--no-step-log", "--no-warnings", "--collision.action", "warn"]
        )
        libsumo.simulationStep()
        libsumo.vehicle.setSpeed(self._ids[0], start.speed_mps)

    def step(self, wanted_gap_m: float) -> None:
        """Moves on by one step, and opens the gaps a little if they are under the wanted one."""
        # A step in tau would brake the last truck to under half its speed, and make late advice look timely.
        self._opening_s = self._opening_s + STEP_S if wanted_gap_m > self._set_gap_m else 0
        rate_mps = DROP_BACK_MPS * min(1, self._opening_s / EASE_IN_S)
        most_m = self._set_gap_m + rate_mps * STEP_S / (len(self._ids) - 1)
        self._set_gap_m = max(self._set_gap_m, min(wanted_gap_m, most_m))
        for truck in self._ids[1:]:
            libsumo.vehicle.setTau(truck, self._tau_s())
        libsumo.simulationStep()
        if libsumo.simulation.getCollidingVehiclesNumber() > 0:
            raise RuntimeError("two trucks collided; start them further apart")

    def first_axles_m(self) -> list[float]:
        """Where each truck's first axle is, lead first."""
        return [float(libsumo.vehicle.getLanePosition(truck)) - self._origin_m for truck in self._ids]

    def gaps_m(self) -> list[float]:
        """From each last axle to the next first axle."""
        axles_m = self.first_axles_m()
        return [ahead - WHEELBASE_M - behind for ahead, behind in zip(axles_m, axles_m[1:])]

    def speeds_mps(self) -> list[float]:
        """Each truck's speed, lead first."""
        return [float(libsumo.vehicle.getSpeed(truck)) for truck in self._ids]

    def close(self) -> None:
        """Ends the simulation."""
        libsumo.close()

    def _tau_s(self) -> float:
        return (self._set_gap_m - OVERHANGS_M - MIN_GAP_M) / self._start.speed_mps

    def _write_road(self, folder: Path, length_m: float) -> Path:
        nodes = folder / "road.nod.xml"
        edges = folder / "road.edg.xml"
        network = folder / "road.net.xml"
        nodes.write_text(f'<nodes><node id="west" x="0" y="0"/><node id="east" x="{length_m}" y="0"/></nodes>')
        edges.write_text(f'<edges><edge id="road" from="west" to="east" speed="{self._start.speed_mps + 5}"/></edges>')
        subprocess.run(
            ["netconvert", "--xml-validation", "never", "-n", nodes, "-e", edges, "-o", network],
            check=True,
            capture_output=True,
        )
        return network

    def _write_trucks(self, folder: Path) -> Path:
        start = self._start
        lines = [
            "<routes>",
            f'<vType id="hauler" vClass="truck" carFollowModel="CACC" length="{LENGTH_M}" minGap="{MIN_GAP_M}"'
            f' tau="{self._tau_s()}" speedFactor="1" speedDev="0"/>',
            '<route id="east" edges="road"/>',
        ]
        for i, truck in enumerate(self._ids):
            lines.append(
                f'<vehicle id="{truck}" type="hauler" route="east" depart="0" departSpeed="{start.speed_mps}"'
                f' departPos="{self._origin_m - i * (WHEELBASE_M + start.gap_m)}" insertionChecks="none"/>'
            )
        routes = folder / "trucks.rou.xml"
        routes.write_text("\n".join([*lines, "</routes>"]))
        return routes
