#!/bin/bash
# One ensemble or sweep over several nodes: a rank on each, and a thread for each core.
#
#     sbatch scripts/slurm/mpi.sbatch run flame.yaml -o flame.h5 --set run.realizations=1024
#     sbatch scripts/slurm/mpi.sbatch sweep flame.yaml -o study --vary eddies.C=1,3.5,10
#
# If the time runs out, submit the same line again: it goes on from the checkpoints.
# Options given to sbatch override these. EDDYLINE names the program, if it is not on the PATH.
#SBATCH --job-name=eddyline
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=01:00:00
#SBATCH --signal=USR1@120
set -euo pipefail

threads=${SLURM_CPUS_PER_TASK:-1}
# Some sites need srun --mpi=pmix, or mpirun --bind-to none, here.
exec srun --cpus-per-task="$threads" "${EDDYLINE:-eddyline}" "$@" --threads "$threads" --resume
