#!/bin/bash
# One ensemble as a job array, without MPI. Each task runs its share of the realizations:
#
#     job=$(sbatch --parsable --array=0-31 scripts/slurm/array.sbatch flame.yaml parts 1024)
#     sbatch --dependency=afterok:$job --wrap 'eddyline merge parts/part-*.h5 -o flame.h5'
#
# The arguments are the case, a folder for the parts and the number of realizations; any more go to
# 'eddyline run'. If the time runs out, submit the same line again, with the same --array.
# Options given to sbatch override these. EDDYLINE names the program, if it is not on the PATH.
#SBATCH --job-name=eddyline
#SBATCH --array=0-31
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@120
set -euo pipefail

if (($# < 3)); then
  echo "usage: sbatch --array=0-N array.sbatch CASE FOLDER REALIZATIONS [OPTION...]" >&2
  exit 2
fi
case_file=$1 folder=$2 realizations=$3
shift 3

if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "array.sbatch: expected an --array without gaps, such as 0-31" >&2
  exit 2
fi
task=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN))
first=$((task * realizations / SLURM_ARRAY_TASK_COUNT))
end=$(((task + 1) * realizations / SLURM_ARRAY_TASK_COUNT))
((first < end)) || exit 0 # more tasks than realizations

mkdir -p "$folder"
exec "${EDDYLINE:-eddyline}" run "$case_file" -o "$folder/part-$first-$end.h5" "$@" \
  --set run.realizations="$realizations" --only "$first:$end" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --resume
