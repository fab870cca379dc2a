use workspace_tests::cases::calls;

fn one_way(log: &mut calls::unwired::Unwired<impl calls::unwired::CallInterface>) {
    let _ = log.log().write(&[0]);
}

fn commands(radio: &mut calls::radio::Radio<impl calls::radio::CallInterface>) {
    let _ = radio.set_tx().run(|tx| tx.with_key(false));
    let _ = radio.ram().write(&[0]);
}

fn main() {}
