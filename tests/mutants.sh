#!/usr/bin/env bash
# Puts one unsoundness at a time into a copy of the engine, and requires that the planted plan and
# the proof checker each catch it. It compiles once for each, so scripts/test leaves it out.
set -euo pipefail
cd "$(dirname "$0")/.."

project=$PWD
export CARGO_TARGET_DIR=$project/target/mutants
# The engine's own assertions would often stop it before either had its turn.
export CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false
copy=$CARGO_TARGET_DIR/copy
survivors=0
rm -rf "$copy"
mkdir -p "$copy"
cp -R Cargo.toml Cargo.lock benches crates src www "$copy"

# Usage: caught TEST PATTERN. The test must fail, with PATTERN in what it says.
caught() {
  local output
  output=$(cd "$copy" && cargo test --locked --package wsp-solver --lib "$1" 2>&1) && return 1
  grep -m1 -oE "$2" <<<"$output"
}

# Usage: mutant NAME FILE RIGHT WRONG
mutant() {
  local file=$copy/crates/solver/src/solve/engine/$2 source by_plan by_checker
  source=$(<"$file")
  [[ $source == *"$3"* ]] || { echo "$1: $2 no longer has: $3" >&2 && exit 2; }
  printf '%s\n' "${source/"$3"/"$4"}" >"$file"

  by_plan=$(caught no_inference_rules_out '(the planted plan agrees|lost (its|their) planted [a-z]+)') || by_plan=MISSED
  by_checker=$(caught the_checker_accepts 'Rejected\((Unfounded|NotTwins|OutOfTurn)\)') || by_checker=MISSED
  printf '%s\n' "$source" >"$file"
  echo "$1: planted plan: $by_plan; checker: $by_checker"
  [ "$by_plan" != MISSED ] && [ "$by_checker" != MISSED ] || survivors=$((survivors + 1))
}

mutant "a matching kept by roots that can leave the rule" at_least.rs \
  'matched.push((step, resource));' 'matched.push((blocks.root(step), resource));'
mutant "twins that a team tells apart" literal.rs \
  'agree(twins, &members);' ''
mutant "a nogood used before its assumptions hold" search.rs \
  '(false, Some(true)) | (true, Some(false)) => {}' '(false, Some(true) | None) | (true, Some(false)) => {}'
mutant "a clique that is one short" at_most.rs \
  'self.k.checked_sub(clique.len())' 'self.k.checked_sub(clique.len() + 1)'
mutant "a group's resources left out of a domain" partition_filter.rs \
  'groups_a_block.min(GROUPS / 2)' 'groups_a_block.min(6)'
mutant "blocks parted that some partition keeps together" partition_filter.rs \
  '!self.has_alive(self.together(pair), true)' '!self.is_used(pair)'

[ "$survivors" = 0 ]
