"""What the tests of runs, sweeps and merges share."""

import contextlib
import functools
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import h5py

TINY = Path(__file__).with_name("tiny_flame.yaml")
# Nearly all of such a run's time goes on writing, so a signal or a kill mostly lands in a write.
RESTLESS = ("--checkpoint-interval", "2 ms")


def settings(*assignments):
    return [word for assignment in assignments for word in ("--set", assignment)]


def contents(path):
    """Every dataset of a result, as bytes."""
    found = {}

    def note(name, info):
        if info.type == h5py.h5o.TYPE_DATASET:
            values = h5py.Dataset(h5py.h5d.open(file.id, name), readonly=True)[...]
            found[name.decode()] = values.tolist() if values.dtype == object else values.tobytes()

    with h5py.File(path) as file:
        h5py.h5o.visit(file.id, note, info=True)
        return found | {"complete": file.attrs["complete"]}


# For files that do not change.
fixed_contents = functools.cache(contents)


def differences(path, expected):
    """The datasets in which a result differs from the file `expected`, by as little as a bit."""
    first, second = contents(path), fixed_contents(expected)
    return sorted(name for name in first | second if first.get(name) != second.get(name))


@contextlib.contextmanager
def background(*words):
    """A process that does not outlive the block."""
    with subprocess.Popen(
        list(map(str, words)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8"
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(process, path):
    while not path.exists():
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.005)


def checkpoint(output, realization):
    return Path(f"{output}.checkpoint") / f"realization-{realization:06}.h5"


def stop_half_way(program, output, *options):
    """Sends SIGTERM to a run of the tiny flame during its second realization."""
    # That realization may compute for under 2 ms, so it is the checkpoints that make it last. On a
    # busy machine the signal can still come too late.
    often = ("--checkpoint-interval", "0.2 ms")
    words = (program, "run", TINY, "-o", output, "--threads", 1, *often, *options)
    for _ in range(30):
        with background(*words) as process:
            while process.poll() is None and not checkpoint(output, 1).exists():
                time.sleep(0.002)
            process.send_signal(signal.SIGTERM)
            status = process.wait()
            assert status in (0, 128 + signal.SIGTERM, -signal.SIGTERM), process.stderr.read()
        if checkpoint(output, 1).exists():
            assert status == 128 + signal.SIGTERM
            return
        Path(output).unlink()
        shutil.rmtree(checkpoint(output, 1).parent, ignore_errors=True)
    raise AssertionError("the signal never came during the second realization")


if __name__ == "__main__":
    stop_half_way(*sys.argv[1:])
