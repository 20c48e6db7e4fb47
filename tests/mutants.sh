#!/usr/bin/env bash
# Puts one unsoundness at a time into a copy of the engine, and requires that the planted plan and
# the checker of refutations each catch it. It compiles once for each, so scripts/test leaves it out.
set -euo pipefail
cd "$(dirname "$0")/.."

project=$PWD
export CARGO_TARGET_DIR=$project/target/mutants
# The engine's own assertions would often stop it before either had its turn.
export CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false
copy=$CARGO_TARGET_DIR/copy
survivors=0

# Usage: caught TEST PATTERN. The test must fail, with PATTERN in what it says.
caught() {
  local output
  output=$(cd "$copy" && cargo test --locked --lib "$1" 2>&1) && return 1
  grep -m1 -oE "$2" <<<"$output"
}

# Usage: mutant NAME FILE RIGHT WRONG
mutant() {
  local file=$copy/src/solve/engine/$2 source by_plan by_checker
  rm -rf "$copy"
  mkdir -p "$copy"
  cp -R Cargo.toml Cargo.lock benches src www "$copy"
  mkdir "$copy/tests" && cp -R tests/fixtures "$copy/tests"
  source=$(<"$file")
  [[ $source == *"$3"* ]] || { echo "$1: $2 no longer has: $3" >&2 && exit 2; }
  printf '%s\n' "${source/"$3"/"$4"}" >"$file"

  by_plan=$(caught no_inference_rules_out '(the planted plan agrees|lost (its|their) planted [a-z]+)') || by_plan=MISSED
  by_checker=$(caught the_checker_accepts 'Rejected\((Unfounded|NotTwins|OutOfTurn)\)') || by_checker=MISSED
  echo "$1: planted plan: $by_plan; checker: $by_checker"
  [ "$by_plan" != MISSED ] && [ "$by_checker" != MISSED ] || survivors=$((survivors + 1))
}

mutant "a matching kept by roots that can leave the rule" distinct.rs \
  'matched.push((step, resource));' 'matched.push((blocks.root(step), resource));'
mutant "twins that a team tells apart" literal.rs \
  'agree(twins, &members);' ''
mutant "a nogood used before its assumptions hold" search.rs \
  '(false, Some(true)) | (true, Some(false)) => {}' '(false, Some(true) | None) | (true, Some(false)) => {}'
mutant "a clique that is one short" at_most.rs \
  'if scratch.clique.len() > self.k {' 'if scratch.clique.len() >= self.k {'
mutant "a group's resources left out of a domain" sieve.rs \
  'for &group in &table.groups_with[position] {' 'for &group in table.groups_with[position].iter().take(6) {'
mutant "blocks parted that some partition keeps together" small.rs \
  'u64::from(alive & table.together[set] == 0)' 'u64::from(alive & table.exactly[set] == 0)'

[ "$survivors" = 0 ]
