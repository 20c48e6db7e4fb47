//! The `wsp` command.

fn main() -> std::process::ExitCode {
    wsp_explorer::internals::run_command()
}
