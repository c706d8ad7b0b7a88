#!/usr/bin/env bash
# Runs Invoke-CohortAnalysis.ps1 as a Slurm job array, then merges the parts into one CSV.
#
#   submit-cohort.sh SHARDS FOLDER OUTPUT.csv [more arguments of the script]
#
# If a task dies, the merge fails and writes nothing. Submit the same command again: finished batches are not redone.
# TASKS=3 resubmits only that task. PWSH names another shell. Set time, memory and partition with SBATCH_* variables.
# -ThrottleLimit asks for that many processors a task. With -WhatIf it lists the work, and submits nothing.
set -euo pipefail
[ $# -ge 3 ] || { sed -n '2,8s/^# \{0,1\}//p' "$0" >&2; exit 1; }
shards=$1 folder=$2 output=$3
shift 3
[[ $shards =~ ^[1-9][0-9]*$ ]] || { echo "SHARDS must be a whole number from 1, not '$shards'." >&2; exit 1; }

# PowerShell takes a parameter in any letter case, cut short, and with a colon before its value.
threads='-ThrottleLimit ${SLURM_CPUS_PER_TASK:-1}'
preview=false processors= given=("$@")
for i in "${!given[@]}"; do
    argument=${given[i]}
    [[ ${argument,,} =~ ^--?([a-z]+)(:(.*))?$ ]] || continue
    name=${BASH_REMATCH[1]}
    if [[ throttlelimit == "$name"* ]]; then threads= processors=${BASH_REMATCH[3]:-${given[i + 1]:-}}; fi
    if [[ whatif == "$name"* && ${argument,,} != *false ]]; then preview=true; fi
done

script="$(cd "$(dirname "$0")" && pwd)/Invoke-CohortAnalysis.ps1"
arguments=$(printf '%q ' "$script" -Path "$folder" -OutputPath "$output" "$@")
command="${PWSH:-pwsh} -NoProfile -NonInteractive -File $arguments"
if $preview; then exec bash -c "$command"; fi
submit() { printf '#!/usr/bin/env bash\nexec %s\n' "$1" | sbatch --parsable "${@:2}" | cut -d';' -f1; }

shard="-ShardCount $shards -ShardIndex \$SLURM_ARRAY_TASK_ID -NoMerge $threads"
array=$(submit "$command $shard" --job-name=hrv-shard --array="${TASKS:-0-$((shards - 1))}" \
    ${processors:+"--cpus-per-task=$processors"})
merge=$(submit "$command -Merge" --job-name=hrv-merge --dependency="afterany:$array")
echo "$array $merge"
