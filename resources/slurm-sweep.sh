#!/usr/bin/env bash
# One shard of a sweep for each task of a Slurm job array:
#
#   sbatch --array=1-8 slurm-sweep.sh 8 shards scenario.json --vary radar.peakPower=100,1000 --trials 500
#
# The arguments are the number of shards, a folder for their databases that every node can reach, and then
# those of `radar-studio sweep`. The number is given apart from --array so that single tasks can be
# submitted again. A task that is requeued or submitted again goes on from its last complete case.
# Set RADAR_STUDIO to the command's path if it is not on the nodes' PATH.
#
#SBATCH --job-name=radar-sweep
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=1-N slurm-sweep.sh N FOLDER SCENARIO [flags of radar-studio sweep]" >&2
  exit 2
fi
shards=$1
folder=$2
shift 2

# A folder that every node can reach is on a network, whether or not its file system says so.
export RADAR_STUDIO_DISK=${RADAR_STUDIO_DISK:-network}

# With exec, the signal that Slurm sends at a time limit or a requeue reaches the sweep itself.
exec "${RADAR_STUDIO:-radar-studio}" sweep "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --db "$folder/shard-$SLURM_ARRAY_TASK_ID.db" \
  --workers "${SLURM_CPUS_PER_TASK:-1}"
