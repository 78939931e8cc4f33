"""Timing a piece of work, and printing what was measured."""

import statistics
import time


def timed(work, repeats=1):
    """Return the median CPU time, and the last result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return statistics.median(times), result


def report(rows):
    """Print the measurements as they come, and return the exit status."""
    missed = False
    for case, seconds, result, met in rows:
        print(f"{case:<44} {seconds:8.4f} s  {'ok' if met else 'MISSED':<7} {result}", flush=True)
        missed |= not met
    return int(missed)
