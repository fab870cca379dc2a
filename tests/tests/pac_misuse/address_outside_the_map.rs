use bd9202_pac::{Address, Interface};

fn poke(interface: &mut impl Interface) {
    let _ = interface.write(Address(0x12), &[0]);
}

fn main() {}
