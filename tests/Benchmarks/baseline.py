"""The four methods in plain NumPy: the yardstick for values and the baseline for speed."""
from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.optimize import minimize_scalar
from scipy.signal import fftconvolve
from scipy.spatial.distance import cdist
from scipy.special import gammaln

Q = np.arange(-10, 11) / 2
BANDWIDTHS = 2.0 ** (np.arange(-10, 7) / 2)


def differintegrate(x: np.ndarray, order: float) -> np.ndarray:
    weights = np.r_[1, np.cumprod(1 - (1 + order) / np.arange(1, len(x)))]
    return fftconvolve(x - x.mean(), weights)[: len(x)]


def sdfdinn(x: np.ndarray, order: float) -> float:
    return differintegrate(x, order).std(ddof=1)


def alpha_c(x: np.ndarray) -> tuple[float, float, float]:
    """AlphaC, the least SDFDINN, and the monofractal misfit."""
    best = minimize_scalar(lambda a: sdfdinn(x, a), bounds=(-3, 3), method="bounded", options={"xatol": 1e-8})
    steps = np.arange(1, 21) / 10
    seen = np.log([sdfdinn(x, best.x + d) / best.fun for d in steps])
    ideal = (gammaln(1 + 2 * steps) - 2 * gammaln(1 + steps)) / 2
    return best.x, best.fun, np.sqrt(np.mean((seen - ideal) ** 2))


def most_stationary(x: np.ndarray, width: int = 1000) -> tuple[int, float]:
    """Start index and KPSS level statistic of the steadiest window."""
    lags, windows, parts = int(4 * (width / 100) ** 0.25), sliding_window_view(x, width), []
    for at in range(0, len(windows), 2000):
        e = windows[at : at + 2000] - windows[at : at + 2000].mean(1, keepdims=True)
        long_run = (e * e).sum(1)
        for lag in range(1, lags + 1):
            long_run += 2 * (1 - lag / (lags + 1)) * (e[:, lag:] * e[:, :-lag]).sum(1)
        parts.append((e.cumsum(1) ** 2).sum(1) / (width * long_run))
    statistic = np.concatenate(parts)
    return int(statistic.argmin()), statistic.min()


def scales(least: int, most: int, count: int = 20) -> np.ndarray:
    return np.unique(np.floor(np.geomspace(least, most, count) + 0.5).astype(int))


def mfdfa(x: np.ndarray, sizes: np.ndarray, order: int = 1, qs: np.ndarray = Q) -> tuple[np.ndarray, np.ndarray]:
    """h(q) and the Hölder exponent alpha(q)."""
    profile, n, log_f, weighted = np.cumsum(x - x.mean()), len(x), [], []
    for s in sizes:
        k = n // s
        boxes = np.r_[profile[: k * s].reshape(k, s), profile[n - k * s :].reshape(k, s)]
        basis, _ = np.linalg.qr(np.vander(np.linspace(-1, 1, s), order + 1))
        variance = ((boxes - boxes @ basis @ basis.T) ** 2).mean(1)
        log_f.append([]), weighted.append([])
        for q in qs:
            v = variance if q > 0 else variance[variance > 1e-8 * x.var()]
            v = np.maximum(v, 1e-300)
            power, log_rms = v ** (q / 2), np.log(v) / 2
            log_f[-1].append(log_rms.mean() if q == 0 else np.log(power.mean()) / q)
            weighted[-1].append((power * log_rms).sum() / power.sum())
    return np.polyfit(np.log(sizes), log_f, 1)[0], np.polyfit(np.log(sizes), weighted, 1)[0]


def dvv_curve(x: np.ndarray, m: int = 5, span: float = 5, points: int = 125) -> tuple[np.ndarray, np.ndarray]:
    """Target variance at each standardised distance, and how many sets it averages."""
    vectors, targets = sliding_window_view(x, m)[:-1], x[m:] - x.mean()
    n = len(targets)
    references = np.arange(n) if n <= 2000 else np.arange(2000) * n // 2000
    r = len(references)
    distance = cdist(vectors[references], vectors)
    others = np.ones(distance.shape, bool)
    others[np.arange(r), references] = False
    pairs = distance[others]
    radii = pairs.mean() + np.linspace(-span, span, points) * pairs.std(ddof=1)
    ring = np.where(others, np.searchsorted(radii, distance), points)
    cell = (ring + np.arange(r)[:, None] * (points + 1)).ravel()

    def within(weights: np.ndarray | None) -> np.ndarray:
        return np.bincount(cell, weights, r * (points + 1)).reshape(r, -1).cumsum(1)[:, :points]

    count, total, squares = within(None), within(np.tile(targets, r)), within(np.tile(targets**2, r))
    full = count >= 30
    with np.errstate(all="ignore"):
        variance = np.where(full, (squares - total**2 / count) / (count - 1), 0)
        return variance.sum(0) / full.sum(0) / x.var(ddof=1), full.sum(0)


def iaaft(x: np.ndarray, rng: np.random.Generator, most: int = 200) -> np.ndarray:
    amplitudes, values, surrogate, before = np.abs(np.fft.rfft(x)), np.sort(x), rng.permutation(x), None
    for _ in range(most):
        shaped = np.fft.irfft(amplitudes * np.exp(1j * np.angle(np.fft.rfft(surrogate))), len(x))
        surrogate = np.empty_like(x)
        surrogate[np.argsort(shaped)] = values
        if before is not None and np.array_equal(surrogate, before):
            break
        before = surrogate
    return surrogate


def dvv_test(x: np.ndarray, rng: np.random.Generator, surrogates: int = 25, **shape: float) -> tuple[float, float]:
    """RMS error against the surrogates' mean curve, and its rank p-value."""
    curves = np.array([dvv_curve(s, **shape)[0] for s in [x] + [iaaft(x, rng) for _ in range(surrogates)]])
    curves = curves[:, ~np.isnan(curves).any(0)]
    errors = np.sqrt(((curves - (curves.sum(0) - curves) / surrogates) ** 2).mean(1))
    return errors[0], np.mean(errors >= errors[0])


def ardi_orders(x: np.ndarray, length: int = 200, most: int = 30) -> np.ndarray:
    """The cross-validated autoregressive order of each segment."""
    orders = []
    for segment in x[: len(x) // length * length].reshape(-1, length):
        z = (segment - segment.mean()) / segment.std()
        squared, targets = (z[:, None] - z) ** 2, z[most:]
        distance, errors = np.diag(np.full(len(targets), np.inf)), []
        for lag in range(1, most + 1):
            distance = distance + squared[most - lag : -lag, most - lag : -lag]
            excess = distance - distance.min(1, keepdims=True)
            weights = np.exp(np.maximum(-excess / (2 * BANDWIDTHS[:, None, None] ** 2), -700))
            errors.append(((weights @ targets / weights.sum(2) - targets) ** 2).mean(1).min())
        orders.append(np.argmin(errors) + 1)
    return np.array(orders)
