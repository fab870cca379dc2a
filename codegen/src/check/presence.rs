//! The keys that are required only together with others.

use crate::diagnostic::Report;
use crate::schema::contents::Holder;
use crate::schema::lookup::Lookup;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    let mut require = |key: &str, is_missing: bool, help: &str| {
        if is_missing {
            report.error(chip.head.span, format!("this chip has no `{key}`")).help(help);
        }
    };
    let has_calls = !chip.commands.is_absent() || !chip.buffers.is_absent();
    let needs_registers = !chip.registers.is_absent() || !has_calls;
    let has_addresses =
        needs_registers || chip.buffers.iter().any(|each| !each.address.is_absent());
    require(
        "address_bits",
        has_addresses && chip.address_bits.is_absent(),
        "add it: the width of a register address",
    );
    require(
        "register_bits",
        needs_registers && chip.register_bits.is_absent(),
        "add it: the size of a register that gives none",
    );
    require(
        "registers",
        needs_registers && chip.registers.is_absent(),
        "add `registers`, `commands` or `buffers`",
    );

    for (name, holder, _, payload, span) in chip.payloads() {
        let lacks_size = payload.size.is_absent() && payload.like.is_absent();
        if lacks_size && (payload.max_bytes.is_absent() || !payload.fields.is_empty()) {
            let help = "add `size` in bits, `like` with a register, or `max_bytes` for a slice";
            report.error(span, format!("`{name}` has no `size`")).help(help);
        }
        if let Some(span) = payload.max_bytes.span().filter(|_| holder == Holder::Status) {
            report.error(span, "the status has a fixed size, so it takes no `max_bytes`");
        }
    }
    for command in chip.commands.iter() {
        let [input, output] = [&command.input, &command.output]
            .map(|each| each.given().and_then(|payload| payload.max_bytes.span()));
        if let Some((first, span)) = input.zip(output) {
            let message =
                format!("`{}` has two slices, and a command can take one", command.head.name);
            report
                .error(span, message)
                .other(first, "the other is here")
                .help("give one of them a `size` instead");
        }
    }
}
