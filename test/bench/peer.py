"""One measurement of another program: GPS observations to slant TEC with pierce points. Prints JSON."""

import json
import resource
import statistics
import sys
import time


def pygnss_tec(observation_file: str, orbit_file: str) -> int:
    import gnss_tec

    config = gnss_tec.TECConfig(constellations="G", min_elevation=20, min_snr=0, rx_bias=None)
    return len(gnss_tec.calc_tec_from_rinex(observation_file, orbit_file, None, config).collect())


def pytecgg(observation_file: str, orbit_file: str) -> int:
    from pytecgg import context, linear_combinations, parsing, satellites, tec_calibration

    table, position, version = parsing.read_rinex_obs(observation_file)
    setting = context.GNSSContext(
        receiver_pos=position, receiver_name="test", rinex_version=version, h_ipp=400_000, systems=["G"]
    )
    orbits = satellites.prepare_ephemeris(parsing.read_rinex_nav(orbit_file), setting)
    table = linear_combinations.calculate_linear_combinations(table, setting)
    table = table.join(satellites.satellite_coordinates(table["sv"], table["epoch"], orbits), on=["sv", "epoch"])
    table = satellites.calculate_ipp(table, setting, min_elevation=20)
    return len(tec_calibration.extract_arcs(table, setting))


def georinex(observation_file: str, _orbit_file: str) -> int:
    """Only reads the observations, since it computes no TEC."""
    import georinex

    table = georinex.load(observation_file, use="G", meas=["C1", "C2", "P1", "P2", "L1", "L2"])
    return int(table[next(name for name in table if name.startswith("L1"))].count())


def main(name: str, rounds: int, files: list[str]) -> None:
    work = {"pygnss-tec": pygnss_tec, "pytecgg": pytecgg, "georinex": georinex}[name]
    rows = work(*files)
    times_ms = []
    for _ in range(rounds):
        start_s = time.perf_counter()
        work(*files)
        times_ms.append(1000 * (time.perf_counter() - start_s))
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps({"warmMs": statistics.median(times_ms) if rounds else None, "rows": rows, "peakMb": peak_mb}))


main(sys.argv[1], int(sys.argv[2]), sys.argv[3:])
