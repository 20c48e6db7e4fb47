//! The `wsp` command.

mod args;
mod audit;
mod check;
mod convert;
mod explain;
mod failure;
mod input;
mod json;
mod lab;
mod next;
mod progress;
mod route;
mod solve;
mod suppose;
mod trace;

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use wsp_model::budget::Budget;

use args::{Cli, Command};
use convert::write_policy;
use failure::Failure;

/// The exit statuses, but for bad input.
#[derive(Clone, Copy)]
enum ExitStatus {
    Yes = 0,
    No = 1,
    GaveUp = 3,
}

const BAD_INPUT: u8 = 2;

/// Standard output. Once the reader has gone, as with `| head`, writes are dropped quietly, so
/// that the exit status still gives the verdict.
struct Output {
    stdout: io::StdoutLock<'static>,
    closed: bool,
}

impl Output {
    fn forgive<T>(&mut self, result: io::Result<T>, instead: T) -> io::Result<T> {
        self.closed |= result
            .as_ref()
            .is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        if self.closed { Ok(instead) } else { result }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = if self.closed {
            Ok(0)
        } else {
            self.stdout.write(bytes)
        };
        self.forgive(result, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.stdout.flush();
        self.forgive(result, ())
    }
}

type Out = BufWriter<Output>;

/// Runs the command that the process's arguments name.
#[must_use]
pub fn main() -> ExitCode {
    let command = parse().command;
    let mut out = BufWriter::new(Output {
        stdout: io::stdout().lock(),
        closed: false,
    });
    match run(command, &mut out).and_then(|status| Ok(out.flush().map(|()| status)?)) {
        Ok(status) => ExitCode::from(status as u8),
        Err(failure) => {
            tell("error", failure);
            ExitCode::from(BAD_INPUT)
        }
    }
}

/// Exits if the command line is wrong, or only asks for help.
fn parse() -> Cli {
    Cli::try_parse().unwrap_or_else(|mut error| {
        if error.kind() == ErrorKind::UnknownArgument
            && let Some(ContextValue::String(extra)) = error.get(ContextKind::InvalidArg)
            && Path::new(extra).is_file()
        {
            let tip = format!("to read it as a further table, use --with {extra}");
            error.insert(
                ContextKind::Suggested,
                ContextValue::StyledStrs(vec![tip.into()]),
            );
        }
        error.exit()
    })
}

fn run(command: Command, out: &mut Out) -> Result<ExitStatus, Failure> {
    match command {
        Command::Solve(args) => solve::solve(&args, out),
        Command::Trace(args) => trace::trace(&args, out),
        Command::Check(args) => check::check(&args, out),
        Command::Explain(args) => explain::explain(&args, out),
        Command::Audit(args) => audit::audit(&args, out),
        Command::Next(args) => next::next(&args, out),
        Command::Convert(args) => {
            let policy = args.input.read()?;
            match args.route.named(&policy)? {
                Some(route) => write_policy(&policy.only_route(route), args.to, out),
                None => write_policy(&policy, args.to, out),
            }
        }
        Command::Generate(args) => write_policy(&args.model()?.policy(args.seed), args.to, out),
        Command::Lab(args) => lab::lab(&args, out),
    }
}

/// What stopped unfinished work. Ask as soon as the work has ended.
fn limit_met(budget: &Budget) -> &'static str {
    if budget.remaining().is_zero() {
        "the time limit, which --time-limit raises"
    } else {
        "a limit on memory, which more time would not lift"
    }
}

fn write_lines(lines: &[String], out: &mut Out) -> io::Result<()> {
    lines
        .iter()
        .try_for_each(|line| writeln!(out, "{}", printable(line)))
}

/// Unlike `eprintln!`, does not panic if standard error is closed.
fn tell(kind: &str, message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(&message.to_string()));
}

/// A name must not be able to start a line of its own, or send commands to the terminal.
fn printable(line: &str) -> Cow<'_, str> {
    if !line.contains(char::is_control) {
        return line.into();
    }
    let mut escaped = String::new();
    for c in line.chars() {
        if c.is_control() {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    escaped.into()
}
