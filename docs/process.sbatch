#!/usr/bin/env bash
# Processes an archive as a Slurm job array. From a checkout that is built (npm run build), on a shared disk:
#   sbatch docs/process.sbatch FOLDER --out STORE [any option of "ionobook process"]
# For another number of tasks, add --array=1-N before the script's name. Submit it again after a failure.
#SBATCH --job-name=ionobook
#SBATCH --array=1-12
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1500M
#SBATCH --time=01:00:00
#SBATCH --output=ionobook-%A-%a.log
set -euo pipefail

if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "The array has gaps, so its tasks cannot share the work. Use --array=1-N." >&2
  exit 2
fi
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))/$SLURM_ARRAY_TASK_COUNT
exec node dist/cli/bin.js process --shard "$shard" --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
