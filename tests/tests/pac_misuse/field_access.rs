use workspace_tests::cases::access::registers::Mixed;

fn main() {
    let _ = Mixed::RESET.with_busy(true);
    let _ = Mixed::RESET.key();
}
