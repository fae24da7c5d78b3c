"""Where the time of `eddyline run` goes, from the samples of Linux perf."""

import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from measure import HYDROGEN_CASE, PROGRAM, Row

# The first pattern that matches a function's name wins.
PHYSICS = {
    "reaction rates and their derivatives": r"Kinetics|coefficient<",
    "chemistry step: matrices and solves": r"SparseLu|[Rr]osenbrock|step_cells|ElementBalance"
    r"|Chemistry|CVode|cv[A-Z]|N_V|memset",
    "thermodynamics": r"Mixture<|thermo_kernel|cell_properties|follow_step",
    "transport properties": r"MixtureTransport|transport_kernel",
    "diffusion": r"Diffusion|rates_kernel|prepare_|predict_species|species_equations"
    r"|solve_alike|_fluxes|fluxes_|velocity_rates|set_(grid|equations)",
    "update and step control": r"Stepper|ActiveRange|cells_like|advance_(species|rows)"
    r"|splitting_error",
    "advection, closure and budgets": r"Advection|Closure|Account|straining|advect_faces"
    r"|weighted_sums|Inflow",
    "the steady laminar flame": r"steady::|Eigen::",
}
BOOKKEEPING = {
    "eddy sampling": r"Sampler|Envelope|integrals_|cell_at|turnover|triplet|apply_kernels"
    r"|roughness",
    "remeshing, with all block copies": r"Mesher|steepness|misfits|sizes_kernel|merge_cells"
    r"|memmove|memcpy",
    "statistics, output and all the rest": r"",
}


def measure(folder: Path) -> Iterator[Row]:
    samples = folder / "perf.data"
    run = [PROGRAM, "run", HYDROGEN_CASE, "-o", folder / "flame.h5", "--force", "--threads", "1"]
    record = ["perf", "record", "-q", "-e", "cpu-clock", "-o", samples]
    subprocess.run([str(word) for word in record + run], check=True, capture_output=True)
    report = ["perf", "report", "-i", str(samples), "--stdio", "-q", "-F", "sample,symbol"]
    lines = subprocess.run(report, check=True, capture_output=True, text=True).stdout.splitlines()

    parts = PHYSICS | BOOKKEEPING
    counts: Counter[str] = Counter()
    for line in filter(str.strip, lines):
        count, symbol = line.split(maxsplit=1)
        counts[next(part for part in parts if re.search(parts[part], symbol))] += int(count)
    for part in parts:
        yield Row(f"share of {part}", f"{100 * counts[part] / counts.total():.1f} %")
    share = 100 * sum(counts[part] for part in BOOKKEEPING) / counts.total()
    yield Row("share of sampling, remeshing, statistics and output", f"{share:.1f} %", "under 25 %")
