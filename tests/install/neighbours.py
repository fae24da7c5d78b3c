"""eddyline, h5py and Cantera each bring HDF5, and two of them SUNDIALS, fmt and yaml-cpp.

This uses all three by turns in one process, and checks that none has changed another's answers.
"""

import warnings

import cantera
import h5py

import eddyline

warnings.simplefilter("ignore", eddyline.FlameWarning)
case = eddyline.Case(
    "h2_counterflow",
    {
        "mechanism": cantera.Solution("h2o2.yaml"),
        "solver.method": "reference",  # for CVODE
        "mesh.min_cell": "100 um",
    },
)
answers = set()
for turn in range(2):
    with h5py.File(f"neighbour-{turn}.h5", "w") as open_meanwhile:
        flame = eddyline.laminar(case)
        line = eddyline.Line(case)
        line.advance(2e-6)
        open_meanwhile["T"] = flame.array("profile/T").values

        gas = cantera.Solution("h2o2.yaml")
        gas.TPX = 1200, cantera.one_atm, "H2:2, O2:1, AR:4"
        cantera.ReactorNet([cantera.IdealGasConstPressureReactor(gas, clone=False)]).advance(1e-3)
        if "native" in cantera.hdf_support():
            eddyline.to_solution_array(flame).save(f"cantera-{turn}.h5", "flame", overwrite=True)
        answers.add((open_meanwhile["T"][...].tobytes(), line.profile["T"].values.tobytes(), gas.T))
assert len(answers) == 1 and gas.T > 2000
print("safe beside h5py", h5py.__version__, "and Cantera", cantera.__version__)
