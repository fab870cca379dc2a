use workspace_tests::cases::bursts;

// A constant, since rustc evaluates the address of any other call only when it builds the program.
const BUS: bursts::I2c<()> = bursts::I2c::at::<0x80>(());

fn main() {}
