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
# Unless the site has chosen a way for MPI to join the tasks, Slurm's default is none. Open MPI needs
# pmix; for MPICH and Intel MPI, submit with SLURM_MPI_TYPE=pmi2 in the environment.
default=$(scontrol show config | awk '$1 == "MpiDefault" { print $3 }')
if [[ -z ${SLURM_MPI_TYPE:-} && ${default:-none} =~ none|null ]]; then
  SLURM_MPI_TYPE=pmi2
  [[ $(srun --mpi=list 2>&1) != *pmix* ]] || SLURM_MPI_TYPE=pmix
  export SLURM_MPI_TYPE
fi
exec srun --cpus-per-task="$threads" "${EDDYLINE:-eddyline}" "$@" --threads "$threads" --resume
