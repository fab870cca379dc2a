// A transfer with something in its middle that is not in the packet: the caller's slice, or a pause.

#[derive(Debug)]
pub struct Split {
    /// The byte of the packet before which the pause and the slice go.
    pub at: usize,
    pub pause_ns: u32,
    pub slice: Slice,
}

#[derive(Debug)]
pub enum Slice {
    None,
    Sent,
    Received,
}

/// The operations of one transfer. None has more than four.
pub struct Operations<T> {
    list: [T; 4],
    length: usize,
}

impl<T> Operations<T> {
    #[inline(always)]
    pub fn new(unused: impl Fn() -> T) -> Self {
        Self { list: [unused(), unused(), unused(), unused()], length: 0 }
    }

    /// Many buses refuse an operation of no bytes, so those are left out.
    #[inline(always)]
    pub fn push_unless(&mut self, is_empty: bool, operation: T) {
        if let (false, Some(place)) = (is_empty, self.list.get_mut(self.length)) {
            *place = operation;
            self.length += 1;
        }
    }

    #[inline(always)]
    pub fn as_slice(&mut self) -> &mut [T] {
        self.list.get_mut(..self.length).unwrap_or_default()
    }
}

#[cfg(chip = "checked")]
/// The whole slice was read, so what the chip sent after `length` bytes, such as a checksum, has
/// landed in the slice. This moves it back to its place in the packet.
#[inline(always)]
pub fn shorten(
    steps: &[super::plan::Step],
    packet: &mut [u8],
    message: &mut super::plan::Message<'_>,
    length: usize,
) {
    use super::plan::{Step, cut};

    let (data, surplus) = cut(core::mem::take(&mut message.receive), length);
    for step in steps {
        if let Step::Split(transfer, Split { at, slice: Slice::Received, .. }) = step {
            let (_, tail) = transfer.cut(packet, *at);
            for at in (0..tail.len()).rev() {
                let byte = surplus.iter().chain(tail.iter()).nth(at).copied();
                if let (Some(place), Some(byte)) = (tail.get_mut(at), byte) {
                    *place = byte;
                }
            }
        }
    }
    surplus.fill(0);
    message.receive = data;
}
