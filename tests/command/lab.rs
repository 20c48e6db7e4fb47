//! `wsp lab`.

use crate::run;

#[test]
fn lab_rows_name_the_seed_that_regenerates_their_instance() {
    let rows = run(
        "lab --steps 8..12 --authorized 30..60 --count 2 --seed 5 --algorithms mpb",
        "",
    )
    .out;
    let last: Vec<&str> = rows.lines().nth(2).unwrap().split(',').collect();
    let (seed, steps, authorized) = (last[0], last[1], last[2]);
    let generate = format!("generate --steps {steps} --authorized {authorized} --seed {seed}");
    let policy = run(&generate, "").out;
    assert_eq!(
        run("solve - --algorithm mpb --json", &policy).json()["nodes"].to_string(),
        last[9]
    );
}

#[test]
fn lab_measures_memory_on_request() {
    let last_column = |options: &str| {
        let lab =
            "lab --steps 14 --authorized 50..60 --count 1 --algorithms cr13,mpb --time-limit 60";
        let ran = run(&format!("{lab} {options}"), "");
        Vec::from_iter(
            ran.out
                .lines()
                .map(|line| line.rsplit(',').next().unwrap().to_owned()),
        )
    };
    assert_eq!(last_column("")[0], "mean_cut_height");
    let [header, cr13, mpb] = &last_column("--memory")[..] else {
        panic!("not two rows")
    };
    let [cr13, mpb] = [cr13, mpb].map(|bytes| bytes.parse::<u64>().unwrap());
    // Cr13 has tables with an entry for each of the 16,384 subsets.
    assert!(
        header == "peak_bytes" && cr13 > 16_384 * 8 && (500..20_000).contains(&mpb),
        "{cr13} {mpb}"
    );
}
