//! `Spi` and `I2c` for a chip with frames: their constructors, and the choice of a plan for each
//! access. A basic chip takes both types from the runtime as they are.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::plans::plan_name;
use super::printer::Printer;
use super::types::{decimal, hex};
use super::{Context, Mode, ident};
use crate::emit::prose;
use crate::model::{BusKind, Chip, Direction, Header, Spi, Subject};
use crate::sorting;

pub fn emit(out: &mut Printer, context: &Context<'_>) {
    let chip = context.chip;
    if let Some((spi, header)) = chip.bus.spi.as_ref().zip(chip.bus.header()) {
        header_frame(out, spi, header, !context.needs.has("framed"));
    }
    for kind in chip.bus.kinds().filter(|_| context.needs.has("framed")) {
        let bus = Bus { chip, kind, waits: chip.wire.on(kind).any(|plan| plan.waits()) };
        let (module, link) =
            (kind.name().to_lowercase(), format!("{}_link", kind.name().to_lowercase()));
        let (module, link) = (ident(&module), ident(&link));
        out.nest(quote!(mod #module), |out| {
            out.item(context.imports(&["config", "interface", "plan", "plans"]));
            out.item(quote!(use super::#link::Link;));
            bus.declare(out);
            Mode::BOTH.into_iter().for_each(|mode| bus.implement(out, mode));
        });
    }
}

fn spi_docs(spi: &Spi, verified: &str) -> Docs {
    match &spi.unverified {
        Some(reason) => Docs::new(prose::UNVERIFIED).text(reason),
        None => Docs::new(verified),
    }
}

fn fixed_frame_docs(spi: &Spi) -> Docs {
    Docs::new(&format!(
        "Uses [`Frame::{}`](super::Frame), fixed at compile time. Sends nothing.",
        spi.frame_name()
    ))
}

fn header_frame(out: &mut Printer, spi: &Spi, header: &Header, is_basic: bool) {
    let Header { bits, address_shift, read_flag, write_flag, read_dummy_bytes: _ } = *header;
    let docs = spi_docs(spi, "The frame that the description gives.")
        .markdown(&prose::header_facts(header))
        .text(&spi.description);
    let (name, shift) = (ident(spi.frame_name()), decimal(address_shift));
    let [read, write] = [read_flag, write_flag].map(|flag| hex(flag, bits));
    out.item(quote! {
        impl Frame {
            #docs
            pub const #name: Self = Self { address_shift: #shift, read_flag: #read, write_flag: #write };
        }
        impl frame::Framing for frame::FixedFrame {
            fn frame(&self) -> Frame { Frame::#name }
        }
    });
    if is_basic {
        let docs =
            Docs::new(&format!("Uses [`Frame::{name}`], fixed at compile time. Sends nothing."));
        let constructor = ident(spi.constructor_name());
        out.item(quote! {
            impl<D> Spi<D, frame::FixedFrame> {
                #docs
                pub const fn #constructor(device: D) -> Self { Self { device, frame: frame::FixedFrame } }
            }
        });
    }
}

struct Bus<'a> {
    chip: &'a Chip,
    kind: BusKind,
    /// The type then has a parameter `W` for the user's delay.
    waits: bool,
}

impl Bus<'_> {
    fn name(&self) -> TokenStream {
        if self.kind == BusKind::Spi { quote!(Spi) } else { quote!(I2c) }
    }

    /// The type then has a parameter `F` for the user's frame.
    fn has_header(&self) -> bool {
        self.kind == BusKind::Spi && self.chip.bus.header().is_some()
    }

    /// The type's parameters, each followed by what is given for it.
    fn parameters(
        &self,
        device: TokenStream,
        delay: TokenStream,
        frame: TokenStream,
    ) -> TokenStream {
        let (delay, frame) =
            (self.waits.then(|| quote!(, W #delay)), self.has_header().then(|| quote!(, F #frame)));
        quote!(<D #device #delay #frame>)
    }

    fn declare(&self, out: &mut Printer) {
        let (name, bare) = (self.name(), self.parameters(quote!(), quote!(), quote!()));
        let declared = self.parameters(quote!(), quote!(), quote!(= super::Frame));
        let delay = if self.waits { quote!(W) } else { quote!(plan::NoDelay) };
        let (docs, frame) = match self.kind {
            BusKind::Spi if self.has_header() => {
                ("`SpiDevice`. Each transfer is one transaction.", quote!(, F))
            }
            BusKind::Spi => ("`SpiDevice`. Each transfer is one transaction.", quote!(, ())),
            BusKind::I2c => ("I2C bus.", quote!()),
        };
        let docs = Docs::new(&format!("The chip on a blocking or async {docs}"));
        let docs = docs.markdown(if self.waits {
            "`W` is the `DelayNs` that the frames wait with."
        } else {
            ""
        });
        out.item(quote! {
            #docs
            #[derive(Debug)]
            pub struct #name #declared(Link<D, #delay #frame>);
        });
        match &self.chip.bus.spi {
            Some(spi) if self.kind == BusKind::Spi => self.spi_constructors(out, spi),
            _ => self.i2c_constructors(out),
        }
        let release = match self.waits {
            true => quote! {
                #[doc = " Gives the bus and the delay back."]
                pub fn release(self) -> (D, W) { (self.0.device, self.0.delay) }
            },
            false => quote!(
                #[doc = " Gives the bus back."]
                pub fn release(self) -> D {
                    self.0.device
                }
            ),
        };
        let status =
            self.chip.status.as_ref().and_then(|status| Some((status, status.layout?))).map(
                |(status, layout)| {
                    let docs = Docs::new(
                        "What the chip sent in the last `status` slot, if there has been one.",
                    )
                    .text(&status.description);
                    let contents = self.chip.layout_type(&self.chip[layout]);
                    quote!(#docs pub const fn status(&self) -> Option<#contents> { self.0.status })
                },
            );
        out.item(quote!(impl #bare #name #bare { #release #status }));
    }

    /// The delay's type parameter, its parameter in a constructor, and the value to keep.
    fn delay(&self) -> [TokenStream; 3] {
        if self.waits {
            [quote!(, W), quote!(, delay: W), quote!(delay)]
        } else {
            [quote!(), quote!(), quote!(plan::NoDelay)]
        }
    }

    fn spi_constructors(&self, out: &mut Printer, spi: &Spi) {
        let ([generic, delay_parameter, delay], name) =
            (self.delay(), ident(spi.constructor_name()));
        let (strap_parameter, strap, about_strap) = match self.chip.wire.strap {
            Some(strap) => (
                quote!(, strap: #strap),
                quote!(strap),
                "`strap` is how the chip's address pins are set.",
            ),
            None => (quote!(), quote!(()), ""),
        };
        let mut constructor =
            |docs: Docs, name: TokenStream, [argument, parameter, frame]: [TokenStream; 3]| {
                let docs = docs.markdown(about_strap);
                out.item(quote! {
                impl<D #generic> Spi<D #generic #argument> {
                    #docs
                    pub const fn #name(device: D #parameter #strap_parameter #delay_parameter) -> Self {
                        Self(Link::new(device, #delay, #frame, #strap))
                    }
                }
            });
            };
        if self.has_header() {
            let fixed = quote!(super::frame::FixedFrame);
            constructor(
                Docs::new("Sends nothing."),
                quote!(new),
                [quote!(), quote!(, frame: super::Frame), quote!(frame)],
            );
            constructor(fixed_frame_docs(spi), quote!(#name), [quote!(, #fixed), quote!(), fixed]);
        } else {
            constructor(
                spi_docs(spi, "Sends nothing.").text(&spi.description),
                quote!(#name),
                [quote!(), quote!(), quote!(())],
            );
        }
    }

    fn i2c_constructors(&self, out: &mut Printer) {
        let [generic, parameter, delay] = self.delay();
        out.item(quote! {
            impl<D #generic> I2c<D #generic> {
                #[doc = " Uses the description's device address. Sends nothing."]
                pub const fn new(bus: D #parameter) -> Self { Self(Link::new(bus, #delay, config::I2C_ADDRESS)) }
                #[doc = " For a chip that is strapped to another address. Sends nothing."]
                pub const fn with_address(bus: D, device: arbitrary_int::u7 #parameter) -> Self {
                    Self(Link::new(bus, #delay, device))
                }
                #[doc = " [`with_address`](Self::with_address) for a constant, such as `at::<0x41>`. An address of"]
                #[doc = " more than seven bits does not build."]
                pub const fn at<const DEVICE: u8>(bus: D #parameter) -> Self {
                    const { assert!(DEVICE <= 0x7F, "an I2C address has 7 bits, without the read/write bit") };
                    Self(Link::new(bus, #delay, const { arbitrary_int::u7::new(DEVICE & 0x7F) }))
                }
            }
        });
    }

    fn implement(&self, out: &mut Printer, mode: Mode) {
        let (name, bare) = (self.name(), self.parameters(quote!(), quote!(), quote!()));
        let hal =
            if mode == Mode::Async { quote!(embedded_hal_async) } else { quote!(embedded_hal) };
        let bus = if self.kind == BusKind::Spi { quote!(spi::SpiDevice) } else { quote!(i2c::I2c) };
        let bounded = self.parameters(
            quote!(: #hal::#bus),
            quote!(: #hal::delay::DelayNs),
            quote!(: super::frame::Framing),
        );
        let (interface, (asyncness, wait)) = (mode.type_name("Interface"), mode.keywords());
        let inline = (mode == Mode::Blocking).then(|| quote!(#[inline(always)]));
        let [read, write] =
            [Direction::Read, Direction::Write].map(|direction| self.choice(direction, mode));
        out.item(quote! {
            impl #bounded interface::#interface for #name #bare {
                type Error = D::Error;
                #inline
                #asyncness fn read(&mut self, address: interface::Address, data: &mut [u8]) -> Result<(), config::Failure<D::Error>> { #read }
                #inline
                #asyncness fn write(&mut self, address: interface::Address, data: &[u8]) -> Result<(), config::Failure<D::Error>> { #write }
            }
        });
        if self.chip.has_calls() {
            let (interface, run) = (mode.type_name("CallInterface"), mode.name("run"));
            out.item(quote! {
                impl #bounded super::call::#interface for #name #bare {
                    #inline
                    #asyncness fn call<R: super::call::Route>(&mut self, call: super::call::Call<'_, R>) -> Result<usize, config::Failure<D::Error>> {
                        self.0.#run::<R::#name>(call.into_message()) #wait
                    }
                }
            });
        }
    }

    /// Runs the plan that the address names. An access that the description forbids has none.
    fn choice(&self, direction: Direction, mode: Mode) -> TokenStream {
        let (chip, (_, wait)) = (self.chip, mode.keywords());
        let requests = chip.requests().filter(|each| {
            each.direction == Some(direction) && !matches!(each.subject, Subject::Buffer(..))
        });
        let routes = sorting::distinct(
            requests.filter_map(|request| Some(chip.wire.route(request.subject)?.0)),
        );
        let (method, route) = match direction {
            Direction::Read => (mode.name("read"), quote!(read_route)),
            Direction::Write => (mode.name("write"), quote!(write_route)),
        };
        let arms = Vec::from_iter(routes.into_iter().filter_map(|at| {
            let plan = chip.wire.routes[at]
                .plans
                .iter()
                .find(|plan| chip.wire.plans[plan.0].bus == self.kind)?;
            let (at, plan) = (decimal(at as u64), plan_name(*plan));
            Some(quote!(Some(#at) => self.0.#method::<plans::#plan>(place, data) #wait,))
        }));
        if arms.is_empty() {
            return quote!(let _ = (address, data); Ok(()));
        }
        quote! {
            let place = plan::place(address);
            match address.1.#route { #(#arms)* _ => Ok(()) }
        }
    }
}
