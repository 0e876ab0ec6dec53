#!/bin/sh
# Grade a class: a gradebook for the teacher, and a report for each student.
#
#   sh grade-class.sh PROBLEM SUBMISSIONS OUT [options of simplex grade]
#
# PROBLEM is a problem file, or a folder made by `simplex generate --roster`.
set -eu
[ $# -ge 3 ] || { echo "usage: $0 PROBLEM SUBMISSIONS OUT [options]" >&2; exit 2; }
problem=$1 submissions=$2 out=$3
shift 3
mkdir -p "$out/reports"

# Codes 1 and 2 mean a finding and an unreadable submission, which are both written down.
# The output is missing only if nothing could be graded.
grade() {
  output=$1
  shift
  rm -f "$output"
  simplex grade "$problem" "$@" --output "$output" || { [ $? -le 2 ] && [ -f "$output" ]; }
}

grade "$out/gradebook.csv" "$submissions" "$@"
for file in "$submissions"/*; do
  name=$(basename "$file")
  grade "$out/reports/${name%.txt}.txt" "$file" "$@" 2>/dev/null
done
echo "Wrote $out/gradebook.csv and $out/reports/"
