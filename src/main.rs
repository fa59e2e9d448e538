fn main() -> std::process::ExitCode {
    design::main()
}
