fn main() -> std::process::ExitCode {
    weaklink::run_command_line()
}
