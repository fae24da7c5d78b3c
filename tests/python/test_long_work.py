"""Long work leaves Python free, shows its progress, and saves itself when it is stopped."""

import os
import pty
import signal
import sys
import types
from concurrent.futures import ThreadPoolExecutor

import pytest

import eddyline
from run.ensembles import TINY, checkpoint, differences, wait_for

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")
ENDLESS = f"import eddyline; case = eddyline.Case({str(TINY)!r}, {{'run.warmup': 1e5}})\n"


def test_runs_on_several_threads_do_not_disturb_one_another(unbroken):
    def work(number):
        if number % 2:
            return eddyline.laminar(unbroken)
        return eddyline.run(unbroken, threads=2, checkpoint_interval="2 ms", quiet=True)

    with ThreadPoolExecutor(6) as threads:
        results = list(threads.map(work, range(6)))
    assert [differences(flame.path, unbroken) for flame in results[::2]] == [[], [], []]
    assert differences(results[1].path, results[5].path) == []


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGUSR1])
def test_a_signal_saves_the_run_before_it_ends_the_script(script, tmp_path, number):
    """That the signal is heard at all shows that the GIL is free."""
    handler = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    process = script(handler + ENDLESS + "eddyline.run(case, 'flame.h5')")
    next(line for line in process.stderr if " left" in line)
    process.send_signal(number)
    assert process.wait(60) in (128 + number, -number)
    assert "saved in flame.h5; go on with resume=True" in process.stderr.read()
    assert checkpoint(tmp_path / "flame.h5", 0).exists()
    state = eddyline.info(tmp_path / "flame.h5")
    assert (state["complete"], state["in_progress"]) == (False, False)


def test_after_ctrl_c_the_same_session_resumes_with_the_same_bits(script, tmp_path):
    longer = {"run.warmup": 300}
    process = script(f"""
import signal, eddyline
signal.signal(signal.SIGINT, signal.default_int_handler)
case = eddyline.Case({str(TINY)!r}, {longer})
try:
    eddyline.run(case, "flame.h5", threads=1, checkpoint_interval="10 ms")
except KeyboardInterrupt:
    print(eddyline.open("flame.h5").complete)
eddyline.run(case, "flame.h5", resume=True)
""")
    wait_for(process, checkpoint(tmp_path / "flame.h5", 0))
    process.send_signal(signal.SIGINT)
    whole = eddyline.run(eddyline.Case(TINY, longer), quiet=True)
    assert (process.communicate(timeout=120)[0], process.returncode) == ("False\n", 0)
    assert differences(tmp_path / "flame.h5", whole.path) == []


@pytest.mark.parametrize(
    "call",
    [
        "eddyline.laminar(fine, 'out', extinction=True)",
        "eddyline.run(fine.replace({'run.laminar_reference': True}), 'run.h5')",
        "eddyline.run_sweep(fine, 'study', {'pressure': [2e5]}, laminar=True, extinction=True)",
        "eddyline.Line(case).advance(1e3)",
    ],
)
def test_ctrl_c_ends_work_that_has_nothing_to_save_and_writes_no_result(script, tmp_path, call):
    process = script(f"""{ENDLESS}
import signal, threading, os
signal.signal(signal.SIGINT, signal.default_int_handler)
fine = eddyline.Case("h2_nonpremixed_cold", {{"laminar.points": 20000, "run.warmup": 1e5}})
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print("stopped")
""")
    assert process.communicate(timeout=120)[0] == "stopped\n"
    assert not any(eddyline.open(file).complete for file in tmp_path.rglob("*.h5"))
    assert not (tmp_path / "out").exists()


def test_the_end_of_the_walltime_is_raised_and_even_a_temporary_file_is_kept(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with pytest.raises(TimeoutError, match="resume=True") as raised:
        eddyline.run(eddyline.Case(TINY, {"run.warmup": 1e5}), walltime=0.5, quiet=True)
    (kept,) = tmp_path.glob("*/result.h5")
    assert str(kept) in str(raised.value)


def test_a_terminal_gets_a_bar(script):
    reader, writer = pty.openpty()
    process = script(ENDLESS + "eddyline.run(case, 'flame.h5')", stderr=writer)
    os.close(writer)
    shown = b""
    while shown.count(b"\r[") < 2:
        shown += os.read(reader, 1000)
    process.kill()
    os.close(reader)
    assert b"0 of 4 realizations" in shown


def test_a_notebook_gets_a_bar_on_standard_output_unless_quiet(monkeypatch, capsys):
    shell = types.SimpleNamespace(kernel=object())
    monkeypatch.setitem(sys.modules, "IPython", types.SimpleNamespace(get_ipython=lambda: shell))
    for quiet in (False, True):
        eddyline.run(eddyline.Case(TINY, {"run.warmup": 30}), threads=1, quiet=quiet)
        shown = capsys.readouterr()
        assert ("\r[" in shown.out, shown.err) == (not quiet, "")
        assert "\033" not in shown.out
