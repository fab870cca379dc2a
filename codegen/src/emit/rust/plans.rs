//! The `plans` module: each frame as the tables that the runtime's `encode` and `decode` follow.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Context;
use super::docs::Docs;
use super::printer::Printer;
use super::types::{bytes, decimal, hex, signed};
use crate::model::wire::{Cell, Check, Covered, Holds, Load, Plan, Route, Step, Transfer};
use crate::model::{BusKind, Chip, Crc, Direction, Id, NumberSlot, Source, Subject};
use crate::sorting;

pub fn plan_name(plan: Id<Plan>) -> Ident {
    format_ident!("Plan{}", plan.0)
}

pub fn emit(out: &mut Printer, Context { chip, needs, .. }: &Context<'_>) {
    if !needs.has("framed") {
        return;
    }
    out.nest(quote!(mod plans), |out| {
        let imports = [
            ("bus", quote!(plan::{Number, Plan, Run, Slice, Source, Step, Transfer})),
            ("checksums", quote!({checksum::{Check, Covered}, crc::Crc})),
        ];
        let imports =
            imports.into_iter().filter_map(|(need, path)| needs.has(need).then_some(path));
        out.item(quote!(#(use super::#imports;)*));
        let mut crcs = Vec::new();
        for (at, plan) in chip.wire.plans.iter().enumerate() {
            tables(out, chip, &format_ident!("Plan{at}"), plan, &mut crcs);
        }
        out.each(crcs.iter().enumerate(), |out, (at, crc)| out.item(crc_constant(at, crc)));
        let calls = chip.requests().map(|request| request.subject);
        let calls =
            calls.filter(|subject| matches!(subject, Subject::Buffer(..) | Subject::Command(_)));
        for at in sorting::distinct(calls.filter_map(|subject| Some(chip.wire.route(subject)?.0))) {
            route(out, chip, at, &chip.wire.routes[at]);
        }
    });
}

fn route(out: &mut Printer, chip: &Chip, at: usize, Route { plans }: &Route) {
    let name = format_ident!("Route{at}");
    let buses =
        chip.bus.kinds().map(|bus| if bus == BusKind::Spi { quote!(Spi) } else { quote!(I2c) });
    let plans = plans.iter().copied().map(plan_name);
    out.item(quote! {
        pub enum #name {}
        impl super::call::Route for #name { #(type #buses = #plans;)* }
    });
}

fn title(Plan { bus, frame, input, output, header: _, steps: _ }: &Plan) -> String {
    let load = |Load { bits, has_slice }: Load, verb: &str| match (bits, has_slice) {
        (0, false) => String::new(),
        (0, true) => format!(" It {verb} a slice."),
        (_, false) => format!(" It {verb} {bits} bits of data."),
        (_, true) => format!(" It {verb} {bits} bits of data, and a slice."),
    };
    format!("`{frame}` on {}.{}{}", bus.name(), load(*input, "sends"), load(*output, "receives"))
}

fn tables(out: &mut Printer, chip: &Chip, name: &Ident, plan: &Plan, crcs: &mut Vec<Crc>) {
    let filler =
        chip.bus.spi.as_ref().filter(|_| plan.bus == BusKind::Spi).map_or(0, |spi| spi.filler);
    let mut constants = plan.blank_packet(filler);
    while constants.pop_if(|last| *last == filler).is_some() {}
    let mut lists = Lists::default();
    plan.cells().for_each(|cell| lists.add(plan, cell, crcs));
    let Lists { numbers, input, output, status, reply_count, sent_checks, received_checks } = lists;
    let lists = [
        (quote!(STEPS: &'static [Step]), plan.steps.iter().map(step).collect()),
        (quote!(NUMBERS: &'static [Number]), numbers),
        (quote!(INPUT: &'static [Run]), input),
        (quote!(OUTPUT: &'static [Run]), output),
        (quote!(REPLY_COUNT: &'static [Number]), reply_count),
        (quote!(SENT_CHECKS: &'static [Check]), sent_checks),
        (quote!(RECEIVED_CHECKS: &'static [Check]), received_checks),
    ];
    let lists = lists.into_iter().filter(|(_, items)| !items.is_empty());
    let lists = lists.map(|(declaration, items)| quote!(const #declaration = &[#(#items),*];));
    let constants = (!constants.is_empty()).then(|| bytes(&constants)).into_iter();
    let header = plan.header.map(|direction| direction == Direction::Read).into_iter();
    let (docs, size, filler, status) =
        (Docs::new(&title(plan)), decimal(plan.bytes()), hex(filler, 8), status.iter());
    out.item(quote! {
        #docs
        pub enum #name {}
        impl Plan for #name {
            type Packet = [u8; #size];
            const BLANK: Self::Packet = [#filler; #size];
            #(const CONSTANTS: &'static [u8] = &#constants;)*
            #(const HEADER_READS: Option<bool> = Some(#header);)*
            #(const STATUS: Option<Run> = Some(#status);)*
            #(#lists)*
        }
    });
}

fn step(step: &Step) -> TokenStream {
    let Transfer { bytes, cells, reply_from, split } = match step {
        Step::Transfer(transfer) => transfer,
        Step::Wait(wait) => {
            let micros = decimal(wait.micros);
            return quote!(Step::Wait(#micros));
        }
    };
    let (mut pause_ns, mut slice) = (0, quote!(None));
    for cell in cells {
        match cell.holds {
            Holds::Pause(wait) => pause_ns = wait.micros * 1000,
            Holds::Slice => slice = if cell.is_reply { quote!(Received) } else { quote!(Sent) },
            _ => {}
        }
    }
    let [start, reply_from, split, end, pause_ns] =
        [bytes.start, *reply_from, *split, bytes.end, pause_ns].map(decimal);
    if cells.iter().all(|cell| cell.width > 0) {
        return quote!(Step::Transfer(Transfer::plain(#start, #reply_from, #end)));
    }
    quote!(Step::Transfer(Transfer {
        start: #start, reply_from: #reply_from, split: #split, end: #end, pause_ns: #pause_ns, slice: Slice::#slice
    }))
}

/// A plan's cells, sorted into the runtime's tables.
#[derive(Default)]
struct Lists {
    numbers: Vec<TokenStream>,
    input: Vec<TokenStream>,
    output: Vec<TokenStream>,
    status: Option<TokenStream>,
    reply_count: Vec<TokenStream>,
    sent_checks: Vec<TokenStream>,
    received_checks: Vec<TokenStream>,
}

impl Lists {
    fn add(&mut self, plan: &Plan, cell: &Cell, crcs: &mut Vec<Crc>) {
        let (is_reply, at, width) = (cell.is_reply, decimal(cell.at), decimal(cell.width));
        let run = |offset: Literal| quote!(Run { at: #at, offset: #offset, width: #width });
        match &cell.holds {
            Holds::Constant(_) | Holds::Any | Holds::Slice | Holds::Pause(_) => {}
            // The user's `Frame` places the address in a header.
            Holds::Number(_) if plan.header.is_some() => {}
            Holds::Number(NumberSlot { source, bits, is_range: _, addend: _ }) => {
                let more = signed(plan.count_beyond_slice(*source).unwrap_or(0));
                let source = match source {
                    Source::Address => quote!(Address),
                    Source::Page => quote!(Page),
                    Source::Opcode => quote!(Opcode),
                    Source::Strap => quote!(Strap),
                    Source::Count | Source::ReplyCount => quote!(Length(#more)),
                };
                let (list, lsb) = (
                    if is_reply { &mut self.reply_count } else { &mut self.numbers },
                    decimal(bits.lsb),
                );
                list.push(
                    quote!(Number { source: Source::#source, lsb: #lsb, at: #at, width: #width }),
                );
            }
            Holds::Data { offset } if is_reply => self.output.push(run(decimal(*offset))),
            Holds::Data { offset } => self.input.push(run(decimal(*offset))),
            Holds::Status => {
                self.status = Some(run(decimal(cell.width.next_multiple_of(8) - cell.width)))
            }
            Holds::Check(Check { crc, covers, name: _ }) => {
                if !crcs.contains(crc) {
                    crcs.push(*crc);
                }
                let crc =
                    format_ident!("CRC{}", crcs.iter().take_while(|each| *each != crc).count());
                let (list, covers) = (
                    if is_reply { &mut self.received_checks } else { &mut self.sent_checks },
                    covers.iter().map(covered),
                );
                list.push(quote!(Check { crc: &#crc, at: #at, covers: &[#(#covers),*] }));
            }
        }
    }
}

fn covered(covered: &Covered) -> TokenStream {
    let ends = |bits: &std::ops::Range<u32>| {
        let [from, to] = [bits.start, bits.end].map(decimal);
        quote!(#from, #to)
    };
    let (variant, fields) = match covered {
        Covered::Slice => return quote!(Covered::Slice),
        Covered::Sent(bits) => (quote!(Sent), ends(bits)),
        Covered::Received(bits) => (quote!(Received), ends(bits)),
        Covered::DeviceAddress(Direction::Read) => (quote!(DeviceAddress), quote!(1)),
        Covered::DeviceAddress(Direction::Write) => (quote!(DeviceAddress), quote!(0)),
    };
    quote!(Covered::#variant(#fields))
}

fn crc_constant(at: usize, crc: &Crc) -> TokenStream {
    let Crc { bits, polynomial, init, reflect, final_xor, little_endian } = *crc;
    let [polynomial, init, final_xor] =
        [polynomial, init, final_xor].map(|number| hex(number, bits));
    let (name, bits) = (format_ident!("CRC{at}"), decimal(bits));
    quote! {
        const #name: Crc = Crc {
            bits: #bits, polynomial: #polynomial, init: #init, reflect: #reflect,
            final_xor: #final_xor, little_endian: #little_endian
        };
    }
}
