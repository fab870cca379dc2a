use bd9202_hal::Brightness;

fn main() {
    let _ = Brightness(1025);
}
