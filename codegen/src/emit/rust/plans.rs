//! The `plans` module: for each frame, its steps and the code that fills and reads its packet.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Context;
use super::docs::Docs;
use super::printer::Printer;
use super::types::{decimal, hex, signed};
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
    let unused =
        quote!(#[allow(unused_variables, reason = "not every frame needs every argument")]);
    out.nest(quote!(#unused mod plans), |out| {
        let imports = [
            ("bus", quote!({bits, plan::{Message, Packet, Plan, Step, Transfer}})),
            ("split", quote!(split::{Slice, Split})),
            ("checksums", quote!({checksum::Sum, crc::Crc})),
        ];
        let imports =
            imports.into_iter().filter_map(|(need, path)| needs.has(need).then_some(path));
        out.item(quote!(#(use super::#imports;)*));
        let mut crcs = Vec::new();
        for (at, plan) in chip.wire.plans.iter().enumerate() {
            implement(out, chip, &format_ident!("Plan{at}"), plan, &mut crcs);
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

fn implement(out: &mut Printer, chip: &Chip, name: &Ident, plan: &Plan, crcs: &mut Vec<Crc>) {
    let filler =
        chip.bus.spi.as_ref().filter(|_| plan.bus == BusKind::Spi).map_or(0, |spi| spi.filler);
    let mut code = Code::default();
    let constants = (0_u32..).zip(plan.blank_packet(filler)).filter(|(_, byte)| *byte != filler);
    code.encode.extend(constants.map(|(at, byte)| {
        let (at, byte) = (decimal(8 * at), hex(byte, 8));
        quote!(bits::put(packet, #at, 8, #byte);)
    }));
    plan.cells().for_each(|cell| code.add(plan, cell, crcs));
    let (methods, status) = (code.methods(plan), code.status.iter());
    let room = if plan.bytes() <= 8 { plan.bytes().next_power_of_two() } else { plan.bytes() };
    let [size, room] = [plan.bytes(), room].map(decimal);
    let steps = plan.steps.iter().map(step);
    let header = plan.header.map(|direction| direction == Direction::Read).into_iter();
    let (docs, filler) = (Docs::new(&title(plan)), hex(filler, 8));
    out.item(quote! {
        #docs
        pub enum #name {}
        impl Plan for #name {
            type Packet = Packet<#size, #room>;
            const BLANK: Self::Packet = Packet([#filler; #room]);
            const STEPS: &'static [Step] = &[#(#steps),*];
            #(const HEADER_READS: Option<bool> = Some(#header);)*
            #(const STATUS: Option<(usize, usize)> = Some(#status);)*
            #methods
        }
    });
}

fn step(step: &Step) -> TokenStream {
    let transfer @ Transfer { bytes, cells, reply_from, split } = match step {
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
    let [start, reply_from, at, end, pause_ns] =
        [bytes.start, *reply_from, *split, bytes.end, pause_ns].map(decimal);
    let positions = quote!(Transfer { start: #start, reply_from: #reply_from, end: #end });
    if !transfer.is_split() {
        return quote!(Step::Transfer(#positions));
    }
    quote!(Step::Split(#positions, Split { at: #at, pause_ns: #pause_ns, slice: Slice::#slice }))
}

/// The statements for a plan's cells, sorted by the method that they go into.
#[derive(Default)]
struct Code {
    encode: Vec<TokenStream>,
    /// These run after `encode`'s, whose bits they cover.
    sign: Vec<TokenStream>,
    decode: Vec<TokenStream>,
    status: Option<TokenStream>,
    reply_count: Vec<TokenStream>,
    verify: Vec<TokenStream>,
}

impl Code {
    fn add(&mut self, plan: &Plan, cell: &Cell, crcs: &mut Vec<Crc>) {
        let (is_reply, at, width) = (cell.is_reply, decimal(cell.at), decimal(cell.width));
        match &cell.holds {
            Holds::Constant(_) | Holds::Any | Holds::Slice | Holds::Pause(_) => {}
            // The user's `Frame` places the address in a header.
            Holds::Number(_) if plan.header.is_some() => {}
            Holds::Number(NumberSlot { source, bits, is_range: _, addend: _ }) => {
                let lsb = (bits.lsb > 0).then(|| decimal(bits.lsb)).into_iter();
                if is_reply {
                    self.reply_count.push(quote!(bits::get(packet, #at, #width) #(<< #lsb)*));
                } else {
                    let number = number(plan, *source);
                    self.encode.push(quote!(bits::put(packet, #at, #width, #number #(>> #lsb)*);));
                }
            }
            Holds::Data { offset } => {
                let offset = decimal(*offset);
                if is_reply {
                    self.decode.push(quote!(bits::copy(output, #offset, packet, #at, #width);));
                } else {
                    self.encode
                        .push(quote!(bits::copy(packet, #at, message.input, #offset, #width);));
                }
            }
            Holds::Status => self.status = Some(quote!((#at, #width))),
            Holds::Check(Check { crc, covers, name: _ }) => {
                if !crcs.contains(crc) {
                    crcs.push(*crc);
                }
                let crc =
                    format_ident!("CRC{}", crcs.iter().take_while(|each| *each != crc).count());
                let covers = covers.iter().map(|part| covered(part, is_reply));
                let sum = quote!(let sum = Sum::new(&#crc) #(#covers)* .finish(););
                if is_reply {
                    self.verify
                        .push(quote!(#sum is_intact &= sum == bits::get(packet, #at, #width);));
                } else {
                    self.sign.push(quote!(#sum bits::put(packet, #at, #width, sum);));
                }
            }
        }
    }

    /// Those whose defaults will not do.
    fn methods(&self, plan: &Plan) -> TokenStream {
        let Self { encode, sign, decode, status: _, reply_count, verify } = self;
        let more = signed(plan.count_beyond_slice(Source::ReplyCount).unwrap_or(0));
        let methods = [
            (
                encode.len() + sign.len(),
                quote! {
                    fn encode(packet: &mut [u8], message: &Message<'_>) { #(#encode)* #(#sign)* }
                },
            ),
            (decode.len(), quote!(fn decode(packet: &[u8], output: &mut [u8]) { #(#decode)* })),
            (
                reply_count.len(),
                quote! {
                    fn reply_count(packet: &[u8]) -> Option<(u32, i32)> {
                        let mut count = 0;
                        #(count |= #reply_count;)*
                        Some((count, #more))
                    }
                },
            ),
            (
                verify.len(),
                quote! {
                    fn is_intact(sent: &[u8], packet: &[u8], message: &Message<'_>) -> bool {
                        let mut is_intact = true;
                        #(#verify)*
                        is_intact
                    }
                },
            ),
        ];
        let methods = methods.into_iter().filter(|(statements, _)| *statements > 0);
        methods.map(|(_, method)| quote!(#[inline(always)] #method)).collect()
    }
}

fn number(plan: &Plan, source: Source) -> TokenStream {
    match source {
        Source::Address => quote!(message.address),
        Source::Page => quote!(u32::from(message.page)),
        Source::Opcode => quote!(message.opcode),
        Source::Strap => quote!(u32::from(message.device)),
        Source::Count | Source::ReplyCount => {
            let more = signed(plan.count_beyond_slice(source).unwrap_or(0));
            quote!(message.count(#more))
        }
    }
}

/// The call that adds `part` to a `Sum`. Once there is a reply, `packet` holds that, and what went
/// out is in `sent`.
fn covered(part: &Covered, is_reply: bool) -> TokenStream {
    let run = |bytes: TokenStream, bits: &std::ops::Range<u32>| {
        let [from, to] = [bits.start, bits.end].map(decimal);
        quote!(.bits(#bytes, #from..#to))
    };
    match part {
        Covered::Sent(bits) if is_reply => run(quote!(sent), bits),
        Covered::Sent(bits) | Covered::Received(bits) => run(quote!(packet), bits),
        Covered::Slice => quote!(.slice(message)),
        Covered::DeviceAddress(Direction::Read) => quote!(.device(message, 1)),
        Covered::DeviceAddress(Direction::Write) => quote!(.device(message, 0)),
    }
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
