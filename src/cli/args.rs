//! The commands, their options and their help.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use wsp_analysis::Depth;
use wsp_solver::search::Variant;
use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Model, Preset, Span};
use wsp_text::Words;

use super::Failure;
use super::input::Input;
use super::route::RouteOption;
use super::suppose::Suppositions;

/// Solve, trace, check, explain and audit workflow satisfiability problems.
///
/// A policy may be a JSON policy file, course text, matrix text, a DIMACS graph, a BPMN model, or
/// tables: CSV, TSV, Markdown, xlsx, ods or xls.
/// The format is told from the content.
#[derive(Parser)]
#[command(
    name = "wsp",
    version,
    after_help = "\
Examples:
  wsp solve policy.json
  wsp check policy.txt answer.txt
  wsp explain rights.csv --with people.csv --with rules.csv

Exit status:
  0  satisfiable, valid or done
  1  unsatisfiable or invalid
  2  bad input or usage, an open question about a table, or a case that cannot have happened
  3  gave up at a limit, the findings are partial, or the checker rejected a \"no plan\""
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find a plan, or prove that there is none
    #[command(after_help = "Examples:
  wsp solve policy.json
  wsp solve graph.col --resources 5 --time-limit 10 --json")]
    Solve(Solve),
    /// Print each node that PB or MPB visits: step, code, and pass, C, A or M
    #[command(after_help = "Example:
  wsp trace policy.json --algorithm pb --max-nodes 100")]
    Trace(Trace),
    /// List each rule that a plan breaks
    #[command(after_help = "Examples:
  wsp check policy.txt answer.txt
  wsp solve policy.json | wsp check policy.json -")]
    Check(Check),
    /// Say why there is no plan and how to mend it, or how much room the plans leave
    #[command(after_help = "Example:
  wsp explain access.xlsx --json")]
    Explain(Explain),
    /// Say who cannot be away, how small a team can be, and whether a case can get stuck
    #[command(after_help = "Examples:
  wsp audit access.xlsx --html > report.html
  wsp audit policy.json --absences 3 --json
  wsp audit policy.json --away Ann --pin 'Pay: Bob'")]
    Audit(Audit),
    /// Say who can safely take each ready step of a running case
    #[command(after_help = "Examples:
  wsp next policy.json case.txt
  echo 'Order: Ann' | wsp next policy.json - --json")]
    Next(Next),
    /// Print the policy in another format
    #[command(after_help = "Example:
  wsp convert access.csv --exclusions pairs.csv --to json > policy.json")]
    Convert(Convert),
    /// Print a policy from the paper's random model
    #[command(after_help = "Example:
  wsp generate --steps 10..100 --authorized 8..27 --seed 7")]
    Generate(Generate),
    /// Run an experiment on random policies and print its rows as CSV
    #[command(after_help = "Examples:
  wsp lab --preset quick --summary
  wsp lab --steps 20..40 --authorized 8..27,24..43 --count 20 --algorithms pb,mpb")]
    Lab(Lab),
}

#[derive(Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub route: RouteOption,
    #[arg(long, value_enum, ignore_case = true, default_value = "auto")]
    pub algorithm: Algorithm,
    /// Print "unknown" after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Wait until a "no plan" is confirmed, however long that takes; otherwise the wait is 0.1 s
    #[arg(long)]
    pub confirm: bool,
    /// Print the verdict, plan, nodes and seconds as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub(crate) struct Trace {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub route: RouteOption,
    #[arg(long, value_enum, ignore_case = true, default_value = "mpb")]
    pub algorithm: Variant,
    /// Stop after this many nodes
    #[arg(long, value_name = "N")]
    pub max_nodes: Option<u64>,
}

#[derive(Args)]
pub(crate) struct Check {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub route: RouteOption,
    /// The answer: "sat" and lines "step: resource", or "unsat"; - for standard input
    pub plan: PathBuf,
}

#[derive(Args)]
pub(crate) struct Explain {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub route: RouteOption,
    /// Print what is known after this long, labelled as partial
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "60")]
    pub time_limit: Duration,
    /// How many of the smallest repairs to list
    #[arg(long, value_name = "N", default_value = "5")]
    pub repairs: NonZeroUsize,
    /// Print the diagnosis as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub(crate) struct Audit {
    #[command(flatten)]
    pub input: Input,
    /// Look for absences of up to this many at once
    #[arg(long, value_name = "N", default_value_t = Depth::default().absences)]
    pub absences: usize,
    /// Print what is known after this long, labelled as partial
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "60")]
    pub time_limit: Duration,
    /// Print the findings as JSON
    #[arg(long, conflicts_with = "html")]
    pub json: bool,
    /// Print a report that needs no other file, with the rules and the access matrix
    #[arg(long)]
    pub html: bool,
    #[command(flatten)]
    pub suppose: Suppositions,
}

#[derive(Args)]
#[command(mut_arg("route", |route| route.help("Hold the case to this route")))]
pub(crate) struct Next {
    #[command(flatten)]
    pub input: Input,
    /// The done steps, as lines "step: resource", maybe none; - for standard input
    pub case: PathBuf,
    #[command(flatten)]
    pub route: RouteOption,
    /// Call a claim unknown if it is not settled after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "60")]
    pub time_limit: Duration,
    /// Print the claims as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub suppose: Suppositions,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Target {
    Json,
    Course,
    Xlsx,
}

#[derive(Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub route: RouteOption,
    #[arg(long, value_enum, ignore_case = true)]
    pub to: Target,
}

#[derive(Args)]
pub(crate) struct Shape {
    /// Resources per hundred steps
    #[arg(long, value_name = "RANGE", value_parser = span, default_value_t = Model::RESOURCES)]
    pub resource_share: Span,
    /// The chance that a pair of steps is excluded, in per cent
    #[arg(long, value_name = "RANGE", value_parser = span, default_value_t = Model::DENSITY)]
    pub density: Span,
}

#[derive(Args)]
pub(crate) struct Generate {
    /// The number of steps
    #[arg(long, value_name = "RANGE", value_parser = span, default_value = "10..100")]
    steps: Span,
    /// The share of the resources that each step authorizes, in per cent
    #[arg(long, value_name = "RANGE", value_parser = span, default_value = "8..27")]
    authorized: Span,
    #[command(flatten)]
    shape: Shape,
    /// The same seed gives the same policy, here and in the page
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    #[arg(long, value_enum, ignore_case = true, default_value = "json")]
    pub to: Target,
}

impl Generate {
    pub(crate) fn model(&self) -> Result<Model, Failure> {
        let model = Model {
            steps: self.steps,
            authorized: self.authorized,
            resources: self.shape.resource_share,
            density: self.shape.density,
        };
        model.admit().map_err(Failure::refused)?;
        Ok(model)
    }
}

#[derive(Args)]
pub(crate) struct Lab {
    /// The set-up that the other options change
    #[arg(long, value_enum, ignore_case = true, default_value = "quick")]
    pub preset: Preset,
    /// The number of steps
    #[arg(long, value_name = "RANGE", value_parser = span)]
    pub steps: Option<Span>,
    /// The share of the resources that each step authorizes, in per cent; a cell for each range
    #[arg(long, value_name = "RANGES", value_parser = span, value_delimiter = ',')]
    pub authorized: Option<Vec<Span>>,
    #[command(flatten)]
    pub shape: Shape,
    /// Instances in each cell
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,
    /// The first instance's seed; each later one has the next
    #[arg(long, value_name = "N")]
    pub seed: Option<u32>,
    #[arg(long, value_enum, ignore_case = true, value_delimiter = ',')]
    pub algorithms: Option<Vec<Algorithm>>,
    /// For one algorithm on one instance
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Add each run's peak memory to the rows, as a last column
    #[arg(long)]
    pub memory: bool,
    /// Print the paper's tables in Markdown, in place of the rows
    #[arg(long)]
    pub summary: bool,
}

/// Clap prints the error as it is, so it is put in words here.
fn span(text: &str) -> Result<Span, String> {
    text.parse::<Span>().map_err(|error| error.words())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}
