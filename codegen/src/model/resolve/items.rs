use super::bus::own_frames;
use super::{Resolver, origins};
use crate::diagnostic::{Origin, Span};
use crate::limits;
use crate::model::*;
use crate::schema::{self, Setting};

fn page(page: &Setting<u32>) -> Option<u16> {
    page.get().and_then(|page| page.try_into().ok())
}

impl Resolver<'_> {
    pub(super) fn register(&mut self, at: usize) -> Option<Id<Register>> {
        let declared = self.declared;
        let schema::Register {
            head,
            address,
            reset,
            reset_bytes,
            like,
            alias,
            volatile,
            reads_back,
            array,
            spi,
            i2c,
            ..
        } = &declared.registers[at];
        let page = declared.page(at);
        u32::try_from(declared.last_address(at)?).ok()?;
        let layout = self.layouts[declared.owner(at)?]?;
        let (reset, reset_bytes) = self.reset(
            layout,
            reset.unless_faulty()?.copied(),
            reset_bytes.unless_faulty()?.map(|bytes| &bytes[..]),
        );
        if like.is_absent() {
            let layout = &mut self.chip.layouts[layout.0];
            (layout.reset, layout.reset_bytes) = (reset, reset_bytes.clone());
        }
        let register = Register {
            name: head.name.clone(),
            description: head.description.clone(),
            address: address.get()?.try_into().ok()?,
            page: self::page(page),
            access: declared.access(at)?,
            reset,
            reset_bytes,
            alias: alias.or(false)?,
            volatile: volatile.or(false)?,
            reads_back: reads_back.or(true)?,
            array: super::array(array, declared.extent(at)?),
            layout,
            is_like: !like.is_absent(),
            frames: own_frames(spi, i2c),
            origins: origins(head, address.span(), page.span()),
        };
        Some(Id::push(&mut self.chip.registers, register))
    }

    /// A wide register's reset value in both forms, whichever of them is given.
    fn reset(
        &self,
        layout: Id<Layout>,
        number: Option<u128>,
        bytes: Option<&[u8]>,
    ) -> (Option<u128>, Vec<u8>) {
        let layout = &self.chip[layout];
        match (bytes, number) {
            _ if !layout.is_wide() => (number, Vec::new()),
            (Some(bytes), _) => {
                let low_first = self.chip.wire_order(layout, bytes.to_vec());
                let low = low_first
                    .iter()
                    .take(16)
                    .rev()
                    .fold(0, |low, byte| (low << 8) | u128::from(*byte));
                (Some(low), bytes.to_vec())
            }
            (None, Some(number)) => {
                (Some(number), self.chip.wire_order(layout, number.to_le_bytes().into()))
            }
            (None, None) => (None, Vec::new()),
        }
    }

    pub(super) fn value(&mut self, value: &schema::SplitValue) -> Option<SplitValue> {
        let (declared, schema::SplitValue { head, parts, read_order, write_order, .. }) =
            (self.declared, value);
        let part_names = Vec::from_iter(parts.given()?.iter().map(|(name, _)| name.clone()));
        let (mut parts, mut width, mut index) = (Vec::new(), 0, None);
        for name in part_names.iter().rev() {
            let target = declared.target(name).ok()?;
            let bits = declared.target_bits(target)?;
            let (mut access, mut stride) = (Access::ReadWrite, None);
            if let Some((field, element)) = target.field {
                access = declared.field_access(declared.owner(target.register)?, field)?;
                let spread = field.spread()?;
                stride = (element == Element::Indexed && spread.count > 1).then_some(spread.stride);
            }
            for array in declared.indexed_arrays(target) {
                index = array.given().map(|array| (array.first, array.count));
            }
            let register = self.registers[target.register]
                .filter(|id| !self.chip[self.chip[*id].layout].is_wide())?;
            parts.push((register, target.element, Part { bits, stride, shift: width, access }));
            width = Some(width + bits.width).filter(|width| *width <= 128)?;
        }
        let (number, meaning) =
            self.meaning((&head.name, &head.description), None, width, value.meaning())?;
        let value = SplitValue {
            name: head.name.clone(),
            description: head.description.clone(),
            number,
            meaning,
            part_names,
            read_order: read_order.get(),
            write_order: write_order.get(),
            origins: origins(head, None, None),
            index,
            words: Vec::new(),
            reads: Vec::new(),
            writes: Vec::new(),
        };
        Some(value.with_parts(&self.chip, parts))
    }

    pub(super) fn pages(
        &mut self,
        schema::Pages { head, select }: &schema::Pages,
    ) -> Option<Pages> {
        let (name, span) = select.spanned()?;
        let value = schema::SplitValue {
            head: schema::Head { name: name.clone(), span, description: String::new() },
            parts: Some(vec![(name.clone(), span)]).into(),
            ..Default::default()
        };
        Some(Pages { description: head.description.clone(), select: self.value(&value)? })
    }

    pub(super) fn restore(
        &self,
        schema::Restore { head, first, last }: &schema::Restore,
    ) -> Restore {
        let register = |(name, _): &(String, Span)| self.registers[self.declared.position(name)?];
        let [first, last] = [first, last].map(|names| names.iter().filter_map(register).collect());
        Restore { description: head.description.clone(), first, last }
    }

    pub(super) fn burst(&self, burst: &schema::Burst) -> Option<Burst> {
        let schema::Burst { head, registers, indexed, spi, i2c } = burst;
        let is_indexed = indexed.or(false)?;
        let member = |(name, span): &(String, Span)| {
            let (at, element) = self.declared.element(name)?;
            let register = self.registers[at]?;
            let whole_array = self.chip[register]
                .array
                .as_ref()
                .filter(|_| element == Element::Indexed && !is_indexed);
            let count = whole_array.map(|array| array.count);
            Some(Member {
                name: name.clone(),
                register,
                element,
                count,
                at: 0,
                step: 0,
                origin: Origin(*span),
            })
        };
        self.declared.burst_bytes(burst).filter(|bytes| *bytes <= limits::BURST_BYTES.into())?;
        let burst = Burst {
            name: head.name.clone(),
            description: head.description.clone(),
            members: registers.given()?.iter().map(member).collect::<Option<_>>()?,
            is_indexed,
            frames: own_frames(spi, i2c),
            origins: origins(head, None, None),
            address: 0,
            page: None,
            bytes: 0,
            access: Access::ReadWrite,
        };
        Some(burst.laid_out(&self.chip))
    }

    pub(super) fn buffer(&self, buffer: &schema::Buffer) -> Option<Buffer> {
        let schema::Buffer { head, address, page, access, length, max_bytes, alias, spi, i2c } =
            buffer;
        Some(Buffer {
            name: head.name.clone(),
            description: head.description.clone(),
            address: address.get().and_then(|address| address.try_into().ok()),
            page: self::page(page),
            access: access.or(self.declared.default_access()?)?,
            length: length.get(),
            max_bytes: max_bytes.get(),
            alias: alias.or(false)?,
            frames: own_frames(spi, i2c),
            origins: origins(head, address.span(), page.span()),
        })
    }

    pub(super) fn payload(
        &self,
        payload: &schema::Payload,
        own_layout: Option<Id<Layout>>,
    ) -> Payload {
        let shared =
            |like: &String| self.layouts[self.declared.owner(self.declared.position(like)?)?];
        Payload {
            description: payload.head.description.clone(),
            layout: payload.like.given().map_or(own_layout, shared),
            is_like: !payload.like.is_absent(),
            max_bytes: payload.max_bytes.get(),
        }
    }
}

pub fn command(
    command: &schema::Command,
    input: Option<Payload>,
    output: Option<Payload>,
) -> Command {
    let schema::Command { head, opcode, page, wait, spi, i2c, input: _, output: _ } = command;
    Command {
        name: head.name.clone(),
        description: head.description.clone(),
        opcode: opcode.get(),
        page: self::page(page),
        input,
        output,
        wait: wait.get(),
        spi: spi.given().cloned(),
        i2c: i2c.given().cloned(),
        origins: origins(head, opcode.span(), page.span()),
    }
}
