//! What a register allows. These types appear as parameters of `Reg`.

/// Can be read, written and modified.
#[derive(Debug)]
pub enum ReadWrite {}
/// Can only be read.
#[derive(Debug)]
pub enum ReadOnly {}
/// Can only be written.
#[derive(Debug)]
pub enum WriteOnly {}
/// Can be read and written, but writing back what was read would lose something.
#[derive(Debug)]
pub enum ReadOrWrite {}

/// Access that allows `read`.
#[diagnostic::on_unimplemented(message = "this register is write-only")]
pub trait Read {}
impl Read for ReadWrite {}
impl Read for ReadOnly {}
impl Read for ReadOrWrite {}

/// Access that allows `write`.
#[diagnostic::on_unimplemented(message = "this register is read-only")]
pub trait Write {}
impl Write for ReadWrite {}
impl Write for WriteOnly {}
impl Write for ReadOrWrite {}

/// Access that allows `modify`.
#[diagnostic::on_unimplemented(
    message = "this register has no `modify`",
    note = "`modify` needs a register that can be read and written back without loss"
)]
pub trait Modify: Read + Write {}
impl Modify for ReadWrite {}

/// The register's value after a reset.
#[derive(Debug)]
pub struct Reset<T>(pub(super) T);
/// The description gives no reset value.
#[derive(Debug)]
pub struct UnknownReset;

/// A reset value that may be unknown.
#[doc(hidden)]
pub trait MaybeReset<T> {
    fn known(&self) -> Option<T>;
}

impl<T: Copy> MaybeReset<T> for Reset<T> {
    fn known(&self) -> Option<T> {
        Some(self.0)
    }
}

impl<T> MaybeReset<T> for UnknownReset {
    fn known(&self) -> Option<T> {
        None
    }
}

/// A reset value that `write` can start from.
#[diagnostic::on_unimplemented(
    message = "this register's reset value is unknown",
    note = "use `write_value`, or add `reset` to the description"
)]
pub trait KnownReset<T> {
    #[doc(hidden)]
    fn value(&self) -> T;
}

impl<T: Copy> KnownReset<T> for Reset<T> {
    fn value(&self) -> T {
        self.0
    }
}
