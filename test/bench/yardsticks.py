"""NumPy and SciPy at the engine's jobs, on one thread: `yardsticks.py noise SAMPLES`, or `range-doppler`.

Each prints the seconds of one pass, after a pass that warms the caches and the FFT plans.
"""
import sys
import time
from collections.abc import Callable

import numpy as np


def noise(samples: str) -> Callable[[], object]:
    """Complex samples, so two draws each, into a buffer that is already there."""
    random = np.random.default_rng(1)
    out = np.empty(2 * int(samples), np.float32)
    return lambda: random.standard_normal(dtype=np.float32, out=out)


def range_doppler() -> Callable[[], object]:
    """256 pulses of 4,000 samples, and a chirp of 200. The filter and the window are made beforehand."""
    from scipy import fft, signal

    pulses, samples, length = 256, 4000, 200
    iq = np.random.default_rng(1).standard_normal((pulses, 2 * samples), np.float32).view(np.complex64)
    chirp = np.exp(0.5j * np.pi * (np.arange(length) - length / 2) ** 2 / length).astype(np.complex64)
    size = fft.next_fast_len(samples + length - 1)
    matched = fft.fft(chirp, size).conj()
    # Alternating signs centre zero Doppler, which saves the copy that fftshift makes.
    window = (signal.windows.hann(pulses) * (-1) ** np.arange(pulses)).astype(np.float32)[:, None]

    def power_map() -> np.ndarray:
        spectra = fft.fft(iq, size, axis=1)
        spectra *= matched
        profiles = fft.ifft(spectra, axis=1, overwrite_x=True)[:, :samples]
        profiles *= window
        cells = fft.fft(profiles, axis=0, overwrite_x=True)
        return cells.real**2 + cells.imag**2

    return power_map


if __name__ == "__main__":
    work = {"noise": noise, "range-doppler": range_doppler}[sys.argv[1]](*sys.argv[2:])
    work()
    began = time.perf_counter()
    work()
    print(time.perf_counter() - began)
