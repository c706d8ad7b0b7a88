"""Times one peer on one input, warm, and prints JSON: python peers.py CASE FILE."""
from __future__ import annotations

import json
import sys
import time
from typing import Callable

import numpy as np

import baseline

# What to time, and how to get from its result the values that HrvTools should also give.
Case = tuple[str, Callable[[], object], Callable[[object], list[float]]]


def mfdfa_package(x: np.ndarray) -> Case:
    from MFDFA import MFDFA

    scales, qs = baseline.scales(16, len(x) // 4, 30), baseline.Q[baseline.Q != 0]
    return "MFDFA", lambda: MFDFA(x, scales, q=qs, order=1), lambda r: np.polyfit(np.log(r[0]), np.log(r[1]), 1)[0]


def mfdfa(x: np.ndarray) -> Case:
    return "baseline", lambda: baseline.mfdfa(x, baseline.scales(16, len(x) // 4)), lambda r: r[0]


def dvv(x: np.ndarray) -> Case:
    return (
        "baseline",
        lambda: baseline.dvv_test(x, np.random.default_rng(1)),
        lambda _: [np.nanmin(baseline.dvv_curve(x)[0])],
    )


def ardi(x: np.ndarray) -> Case:
    return "baseline", lambda: baseline.ardi_orders(x), list


def alpha_c(x: np.ndarray) -> Case:
    return "baseline", lambda: baseline.alpha_c(x), list


def sample_entropy(x: np.ndarray) -> Case:
    import neurokit2

    return (
        "NeuroKit2",
        lambda: neurokit2.entropy_sample(x, dimension=2, tolerance=0.2 * x.std(ddof=1)),
        lambda r: [r[0]],
    )


def welch(x: np.ndarray) -> Case:
    import neurokit2

    # NeuroKit2 uses NumPy 2's name for this function.
    if not hasattr(np, "trapezoid"):
        np.trapezoid = np.trapz
    beats = {"RRI": x, "RRI_Time": np.cumsum(x) / 1000}
    return (
        "NeuroKit2",
        lambda: neurokit2.hrv_frequency(beats, interpolation_rate=4, normalize=False),
        lambda r: [r.HRV_LF[0], r.HRV_HF[0]],
    )


def recurrence(x: np.ndarray) -> Case:
    import neurokit2

    # NeuroKit2 makes only the matrix here. Its main diagonal is no match for HrvTools.
    radius = np.sqrt(10) * x.std(ddof=1)
    return (
        "NeuroKit2",
        lambda: neurokit2.recurrence_matrix(x, delay=1, dimension=10, tolerance=radius)[0],
        lambda r: [100 * (r.sum() - len(r)) / r.size],
    )


def sleepecg(x: np.ndarray) -> Case:
    from sleepecg import detect_heartbeats

    return "SleepECG", lambda: detect_heartbeats(x, 360, backend="c"), lambda r: [len(r)]


def ecg_to_indices(x: np.ndarray) -> Case:
    import neurokit2

    def work() -> object:
        _, found = neurokit2.ecg_peaks(neurokit2.ecg_clean(x, sampling_rate=360), 360, correct_artifacts=True)
        return neurokit2.hrv_time(found, 360), neurokit2.hrv_frequency(found, 360)

    return "NeuroKit2", work, lambda r: [r[0].HRV_MeanNN[0]]


def one_filter(x: np.ndarray) -> Case:
    from scipy.signal import butter, sosfiltfilt

    band = butter(2, (5, 30), "bandpass", fs=360, output="sos")
    return "one sosfiltfilt", lambda: sosfiltfilt(band, x), lambda _: []


def best_time(work: Callable[[], object]) -> tuple[float, object]:
    result, times = work(), []
    while len(times) < 3 or (sum(times) < 2 and len(times) < 50):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times), result


def main(case: str, path: str) -> dict[str, object]:
    cases = {f.__name__: f for f in (mfdfa_package, mfdfa, dvv, ardi, alpha_c, sample_entropy, welch)}
    cases |= {f.__name__: f for f in (recurrence, sleepecg, one_filter, ecg_to_indices)}
    try:
        peer, work, values = cases[case](np.loadtxt(path))
    except ImportError as error:
        return {"Missing": error.name}
    seconds, result = best_time(work)
    return {"Peer": peer, "Seconds": seconds, "Values": [float(value) for value in values(result)]}


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
