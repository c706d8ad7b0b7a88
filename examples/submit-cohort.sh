#!/usr/bin/env bash
# Runs Invoke-CohortAnalysis.ps1 as a Slurm job array, then merges the parts into one CSV.
#
#   submit-cohort.sh SHARDS FOLDER OUTPUT.csv [more arguments of the script]
#
# If a task dies, the merge fails and writes nothing. Submit the same command again: finished batches are not redone.
# TASKS=3 resubmits only that task. PWSH names another shell. Set time, memory and partition with SBATCH_* variables.
set -euo pipefail
[ $# -ge 3 ] || { sed -n '2,7s/^# \{0,1\}//p' "$0" >&2; exit 1; }
shards=$1 folder=$2 output=$3
shift 3

script="$(cd "$(dirname "$0")" && pwd)/Invoke-CohortAnalysis.ps1"
arguments=$(printf '%q ' "$script" -Path "$folder" -OutputPath "$output" "$@")
command="${PWSH:-pwsh} -NoProfile -NonInteractive -File $arguments"
submit() { printf '#!/usr/bin/env bash\nexec %s\n' "$1" | sbatch --parsable "${@:2}" | cut -d';' -f1; }

shard="-ShardCount $shards -ShardIndex \$SLURM_ARRAY_TASK_ID -ThrottleLimit \${SLURM_CPUS_PER_TASK:-1}"
array=$(submit "$command $shard" --job-name=hrv-shard --array="${TASKS:-0-$((shards - 1))}")
merge=$(submit "$command -Merge" --job-name=hrv-merge --dependency="afterany:$array")
echo "$array $merge"
