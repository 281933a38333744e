#!/usr/bin/python3
"""Drives a platoon in SUMO past a real roadside unit. Exits with 1 if it is short of the advised gap on the bridge."""

import argparse
import itertools
import math
import sys
import tempfile
import time
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from radio import Radio
from trucks import AXLE_KG, SPACING_M, STEP_S, WHEELBASE_M, Start, Trucks
from unit import BRIDGE_LENGTH_M, EAST_DEG, LAT, LON, METRES_PER_DEGREE_EAST, roadside_unit

# The model closes in on its gap without ever reaching it, so the trucks aim this much beyond the advice.
AIM_BEYOND_M = 0.1

# The road goes on for long enough that the lead is still on it when the last truck leaves the bridge.
ROAD_BEYOND_M = 10_000

STEPS_PER_STATUS = round(1 / STEP_S)
STEPS_PER_LINE = 10 * STEPS_PER_STATUS


@dataclass
class Outcome:
    """What happened on the way and on the bridge."""

    told_at_m: float | None = None
    advised_m: float = 0
    least_gap_m: float = math.inf
    fastest_drop_back_mps: float = 0
    crossed_unadvised: bool = False

    @property
    def reached(self) -> bool:
        """Whether the trucks had a headway all the way over the bridge, and kept it."""
        return not self.crossed_unadvised and self.least_gap_m >= self.advised_m


def report(trucks: Trucks, radio: Radio, to_go_m: float, factor: float) -> None:
    """Sends the platoon's status."""
    truck = {"axle_kg": [round(factor * kg) for kg in AXLE_KG], "spacing_m": [round(m, 4) for m in SPACING_M]}
    speeds_mps = trucks.speeds_mps()
    radio.report(
        {
            "lat": LAT,
            "lon": round(LON - to_go_m / METRES_PER_DEGREE_EAST, 7),
            "heading_deg": EAST_DEG,
            "speed_mps": round(speeds_mps[0], 2),
            "headway_m": math.floor(10 * min(trucks.gaps_m()) + 1e-6) / 10,
            "trucks": [truck] * len(speeds_mps),
        }
    )


def gaps_on_bridge_m(trucks: Trucks, bridge_m: float) -> list[float]:
    """Each gap from when the truck ahead of it reaches the bridge until the truck behind it has left."""
    axles_m = [axle_m - bridge_m for axle_m in trucks.first_axles_m()]
    return [
        gap_m
        for ahead_m, behind_m, gap_m in zip(axles_m, axles_m[1:], trucks.gaps_m())
        if ahead_m >= -BRIDGE_LENGTH_M / 2 and behind_m - WHEELBASE_M <= BRIDGE_LENGTH_M / 2
    ]


def drive(trucks: Trucks, radio: Radio, bridge_m: float, factor: float) -> Outcome:
    """Runs in real time, since the unit goes by the wall clock, until the last truck is off the bridge."""
    outcome = Outcome()
    started_s = time.monotonic()
    for step in itertools.count():
        time.sleep(max(0, started_s + step * STEP_S - time.monotonic()))
        axles_m = trucks.first_axles_m()
        to_go_m = bridge_m - axles_m[0]
        if axles_m[-1] - WHEELBASE_M > bridge_m + BRIDGE_LENGTH_M / 2:
            break

        if step % STEPS_PER_STATUS == 0:
            report(trucks, radio, to_go_m, factor)
        advisory = radio.advisory()
        headway_m = advisory.headway_m if advisory else None
        if headway_m is not None:
            outcome.advised_m = max(outcome.advised_m, headway_m)
            if outcome.told_at_m is None:
                outcome.told_at_m = to_go_m
        if step % STEPS_PER_LINE == 0:
            advice = f"{advisory.verdict}, {headway_m} m" if advisory else "no advice"
            print(f"{to_go_m:6.0f} m to go, least gap {min(trucks.gaps_m()):5.1f} m: {advice}", flush=True)

        for gap_m in gaps_on_bridge_m(trucks, bridge_m):
            outcome.least_gap_m = min(outcome.least_gap_m, gap_m)
            outcome.crossed_unadvised |= headway_m is None
        speeds_mps = trucks.speeds_mps()
        outcome.fastest_drop_back_mps = max(outcome.fastest_drop_back_mps, speeds_mps[0] - speeds_mps[-1])
        trucks.step(outcome.advised_m + AIM_BEYOND_M)
    return outcome


def read_options() -> argparse.Namespace:
    """The command line, checked."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--headway", default="headway", help="the program that builds the bundle")
    parser.add_argument("--gateway", default="headway-gateway", help="the program that is the unit")
    parser.add_argument("--trucks", type=int, default=8, help="how many, from 2 to 64")
    parser.add_argument("--factor", type=float, default=1.6, help="each truck's weight, as a multiple of the NRL")
    parser.add_argument("--speed-mps", type=float, default=29, help="the lead's speed, from 5 to 30")
    parser.add_argument("--gap-m", type=float, default=3, help="between axles at the start, 2 or more")
    parser.add_argument("--start-m", type=float, default=4500, help="from the lead to the bridge's middle, 100 or more")
    parser.add_argument("--approach-m", type=int, default=1500, help="the bridge's approach_m")
    options = parser.parse_args()
    if not (2 <= options.trucks <= 64 and 5 <= options.speed_mps <= 30):
        parser.error("expected 2 to 64 trucks, at 5 to 30 m/s")
    if not (options.factor > 0 and options.gap_m >= 2 and options.start_m >= 100):
        parser.error("expected a factor over 0, a gap of 2 m or more, and a start 100 m out or more")
    return options


def main() -> int:
    """Gives the exit code."""
    options = read_options()
    start = Start(options.trucks, options.speed_mps, options.gap_m)
    with (
        tempfile.TemporaryDirectory() as folder,
        roadside_unit(options.headway, options.gateway, options.approach_m, Path(folder)) as port,
        closing(Radio(port)) as radio,
        closing(Trucks(start, options.start_m + ROAD_BEYOND_M, Path(folder))) as trucks,
    ):
        outcome = drive(trucks, radio, options.start_m, options.factor)

    if outcome.told_at_m is not None:
        print(f"Told {outcome.advised_m:.1f} m, first at {outcome.told_at_m:.0f} m from the bridge.")
    if outcome.crossed_unadvised:
        print("The trucks were on the bridge with no headway in force.")
    print(f"The last truck dropped back at {outcome.fastest_drop_back_mps:.2f} m/s at most.")
    print(f"The least gap on the bridge was {outcome.least_gap_m:.2f} m: {'reached' if outcome.reached else 'SHORT'}.")
    return 0 if outcome.reached else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, RuntimeError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
