"""A Slurm of one node, on the loopback address, that keeps all its files in one folder."""

import contextlib
import os
import socket
import subprocess
import time

CONFIGURATION = """
ClusterName=check
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
"""


def free_ports(count):
    with contextlib.ExitStack() as held:
        sockets = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [one.getsockname()[1] for one in sockets]


class Slurm:
    def __init__(self, folder, program):
        self.environment = {
            **os.environ,
            "SLURM_CONF": f"{folder}/slurm.conf",
            "EDDYLINE": str(program),
        }

    def __call__(self, *words, **options):
        return subprocess.run(
            list(map(str, words)),
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=600,
            check=False,
            **options,
        )

    def wait_until(self, condition, seconds):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, self("sinfo").stdout + self("squeue").stdout
            time.sleep(0.3)

    def submit(self, *words, cwd):
        """Waits for the job, and returns what each of its tasks printed."""
        job = self("sbatch", "--parsable", *words, cwd=cwd)
        assert job.returncode == 0, job.stderr
        self.wait_until(lambda: not self("squeue", "--noheader").stdout, 600)
        number = job.stdout.strip()
        logs = [*cwd.glob(f"slurm-{number}.out"), *cwd.glob(f"slurm-{number}_*.out")]
        return [log.read_text() for log in sorted(logs)]


@contextlib.contextmanager
def one_node(folder, program):
    """MpiDefault is left as Slurm has it. The name of the host must be localhost."""
    for name in ("state", "spool"):
        (folder / name).mkdir()
    (folder / "slurm.conf").write_text(CONFIGURATION.format(folder=folder, ports=free_ports(2)))
    (folder / "munge.key").touch(0o600)
    (folder / "munge.key").write_bytes(os.urandom(128))
    files = {"key-file": "key", "socket": "socket", "pid-file": "pid", "seed-file": "seed"}
    munge = [
        "munged",
        "--foreground",
        "--force",
        *(f"--{k}={folder}/munge.{v}" for k, v in files.items()),
    ]
    slurm = Slurm(folder, program)
    with contextlib.ExitStack() as daemons:
        for words in (munge, ["slurmctld", "-D"], ["slurmd", "-D"]):
            log = daemons.enter_context((folder / f"{words[0]}.out").open("w"))
            daemon = daemons.enter_context(
                subprocess.Popen(words, env=slurm.environment, stdout=log, stderr=log)
            )
            daemons.callback(daemon.terminate)
            slurm.wait_until((folder / "munge.socket").exists, 10)
        slurm.wait_until(lambda: "idle" in slurm("sinfo").stdout, 60)
        daemons.callback(slurm, "scancel", "--partition=all")
        yield slurm
