//! One described chip twice, with and without a cache, and what firmware can do to it.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Sets some bits for good, whatever the chip holds.
    Set,
    /// The same, but it keeps the other bits as it reads them from the chip.
    Patch,
    /// Changes something that does not outlast a power cut.
    Passing,
    /// Changes nothing.
    Look,
}

#[derive(Clone, Copy)]
pub enum Side {
    Cached,
    Plain,
}

/// An action sets its bits to what `n` stands for, so doing it again makes good a failed attempt.
pub trait Bench {
    const ACTIONS: &[Kind];

    fn new() -> Self;
    /// What the action returns, or `None` if it failed or was dropped.
    fn act(&mut self, side: Side, action: usize, n: u8, is_async: bool) -> Option<String>;
    fn restore(&mut self, is_async: bool) -> bool;
    /// Plans one of four faults for the cached side, or withdraws it.
    fn plan(&self, fault: Option<(usize, usize)>);
    fn cut_power(&mut self);
    /// The hardware changes what it may, on both sides.
    fn disturb(&self, n: u8);
    /// The hardware changes a register that the description does not mark `volatile`.
    fn misbehave(&self, n: u8);
    fn contents(&self, side: Side) -> String;
}

/// Calls a method or its async twin. Without a cache, `modify_unread` has to ask the fake.
macro_rules! call {
    (@ $is_async:ident, $proxy:expr, $blocking:ident, $twin:ident, $arguments:tt) => {{
        let result = match $is_async {
            true => crate::poll_once(async { $proxy.$twin $arguments.await }),
            false => $proxy.$blocking $arguments.into(),
        };
        if let std::task::Poll::Ready(Ok(value)) = result { Some(format!("{value:?}")) } else { None }
    }};
    ($a:ident, $_:tt, $p:expr, read $x:tt) => { call!(@ $a, $p, read, read_async, $x) };
    ($a:ident, $_:tt, $p:expr, run $x:tt) => { call!(@ $a, $p, run, run_async, $x) };
    ($a:ident, $_:tt, $p:expr, write $x:tt) => { call!(@ $a, $p, write, write_async, $x) };
    ($a:ident, $_:tt, $p:expr, write_value $x:tt) => { call!(@ $a, $p, write_value, write_value_async, $x) };
    ($a:ident, $_:tt, $p:expr, modify $x:tt) => { call!(@ $a, $p, modify, modify_async, $x) };
    ($a:ident, (), $p:expr, modify_unread $x:tt) => { call!($a, (), $p, modify $x) };
    ($a:ident, ($fake:expr, $chip:ident), $p:expr, modify_unread (|$old:ident| $new:expr)) => {{
        let $old = $fake.get(|$chip| $p);
        call!($a, (), $p, write_value($new))
    }};
}

macro_rules! bench {
    ($name:ident for $module:ident::$type:ident, |$chip:ident, $fake:ident, $n:ident| {
        actions: [$($kind:ident: $proxy:expr => $method:ident $arguments:tt,)*],
        disturb: $disturb:expr,
        misbehave: $misbehave:expr,
        after_power_cut: $after:expr,
        contents: $contents:expr,
    }) => {
        pub struct $name {
            cached: $module::$type<$module::cache::Cached<$module::fake::Fake>>,
            plain: $module::$type<$module::fake::Fake>,
            fakes: [$module::fake::Fake; 2],
        }

        impl Bench for $name {
            const ACTIONS: &[Kind] = &[$(Kind::$kind),*];

            fn new() -> Self {
                let fakes = [(); 2].map(|()| $module::fake::Fake::new());
                let cached = $module::$type::new($module::cache::Cached::new(fakes[0].clone()));
                Self { cached, plain: $module::$type::new(fakes[1].clone()), fakes }
            }

            #[allow(unused_variables, reason = "not every action takes a number")]
            fn act(&mut self, side: Side, action: usize, n: u8, is_async: bool) -> Option<String> {
                let actions: &[fn(&mut Self, Side, u8, bool) -> Option<String>] = &[$(
                    |bench, side, $n, is_async| match side {
                        Side::Cached => {
                            let $chip = &mut bench.cached;
                            call!(is_async, (), $proxy, $method $arguments)
                        }
                        Side::Plain => {
                            let $chip = &mut bench.plain;
                            call!(is_async, (bench.fakes[1], $chip), $proxy, $method $arguments)
                        }
                    }
                ),*];
                actions[action](self, side, n, is_async)
            }

            fn restore(&mut self, is_async: bool) -> bool {
                call!(@ is_async, self.cached.interface(), restore, restore_async, ()).is_some()
            }

            fn plan(&self, fault: Option<(usize, usize)>) {
                use $module::fake::Fault::*;
                self.fakes[0].cancel_transfer_failures();
                if let Some((skip, kind)) = fault {
                    let fault = [ErrorBefore, ErrorAfter, StallBefore, StallAfter][kind];
                    self.fakes[0].fail_transfer(skip, fault);
                }
            }

            fn cut_power(&mut self) {
                self.fakes.iter().for_each(|fake| fake.brown_out());
                let $chip = &mut self.cached;
                $after;
                let $chip = &mut self.plain;
                $after;
            }

            fn disturb(&self, $n: u8) {
                self.fakes.iter().for_each(|$fake| $disturb);
            }

            fn misbehave(&self, $n: u8) {
                self.fakes.iter().for_each(|$fake| $misbehave);
            }

            fn contents(&self, side: Side) -> String {
                let $fake = &self.fakes[side as usize];
                format!("{:?}", $contents)
            }
        }
    };
}
