//! The `chips-codegen` command.

fn main() -> std::process::ExitCode {
    chips_codegen::cli::run()
}
