fn main() {
    std::process::exit(weaklink::tmp(&std::env::args().nth(2).unwrap()))
}
